import { readFileSync, writeFileSync } from 'node:fs';
import { arch, cpus, totalmem, type } from 'node:os';
import { join } from 'node:path';
import type { Figure } from '../figure';
import { benchFolder, rootFolder } from '../harness/contenders';
import type { Options } from '../harness/options';
import type { Findings } from '../suites/suite';
import { drawChart } from './chart';
import { formatTable, type Table } from './table';
import { targetsTable, withUnit } from './targets';

const RESULTS = join(benchFolder, 'results.md');
const MANUAL = join(rootFolder, 'docs/performance.md');
const CHART = join(rootFolder, 'docs/performance.svg');

/** The suites whose figures the manual shows, in its order. */
export const manualSuites = ['page-load', 'heap', 'size', 'first-render', 'table', 'form', 'graph'];

const markersOf = (name: string): [open: string, close: string] => [`<!-- ${name} -->`, `<!-- /${name} -->`];

/** Replaces what stands between `<!-- name -->` and `<!-- /name -->`. */
export function fillSection(page: string, name: string, content: string): string {
  const [open, close] = markersOf(name);
  const [start, end] = [page.indexOf(open), page.indexOf(close)];
  if (start < 0 || end < start) throw new Error(`The figures have no place to go: put back ${open} and ${close}.`);
  return `${page.slice(0, start)}${open}\n\n${content.trim()}\n\n${page.slice(end)}`;
}

export function describeRun(browserVersion: string, { rounds, warmUp }: Options): string {
  const machine = `${cpus()[0].model.trim()}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GiB, ${type()} ${arch()}`;
  return (
    `Measured by \`npm run bench -- --write --rounds ${rounds} --warm-up ${warmUp}\` on ${machine},\n` +
    `in headless Chromium ${browserVersion} and Node ${process.versions.node}.`
  );
}

/** Each method once, after the figures that it gives. */
function methodsOf(figures: Figure[]): string {
  const methods = new Set(figures.flatMap(({ method }) => method ?? []));
  const namesFor = (method: string): string[] =>
    figures.filter((each) => each.method === method).map(({ name }) => name);
  return [...methods].map((method) => `- **${namesFor(method).join('; ')}.** ${method}`).join('\n');
}

/** Rewrites one suite's part of bench/results.md. */
export function writeResults(suite: string, findings: Findings, run: string): void {
  const { tables = [], figures = [] } = findings;
  const all = figures.length ? [...tables, targetsTable(findings)] : tables;
  const content = [`## ${suite}\n`, `${run}\n`, ...all.map(formatTable), methodsOf(figures)].join('\n');
  const [open, close] = markersOf(suite);
  const page = readFileSync(RESULTS, 'utf8');
  writeFileSync(RESULTS, fillSection(page.includes(open) ? page : `${page}\n${open}${close}\n`, suite, content));
}

function speedsTable(figures: Figure[]): Table {
  const rows = figures.flatMap(({ headline, value, unit }) => (headline ? [[headline, withUnit(value, unit)]] : []));
  return { title: 'Once the runtime has loaded', head: ['Workload', "Times Knockout's speed"], rows };
}

/** Rewrites the figures and the chart of docs/performance.md, from the findings of `manualSuites`. */
export function writeManual(all: Findings[], run: string): void {
  const [pageLoad, heap, size, ...speeds] = all;
  const tables = [pageLoad, heap, size].map((findings) => findings.tables![0]);
  tables.push(speedsTable(speeds.flatMap(({ figures = [] }) => figures)));
  const content = [...tables.map(formatTable), run].join('\n');
  writeFileSync(MANUAL, fillSection(readFileSync(MANUAL, 'utf8'), 'figures', content));
  writeFileSync(CHART, drawChart(all.flatMap(({ panels = [] }) => panels)));
}
