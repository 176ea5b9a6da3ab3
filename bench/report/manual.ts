import { readFileSync, writeFileSync } from 'node:fs';
import { arch, cpus, totalmem, type } from 'node:os';
import { join } from 'node:path';
import type { Figure } from '../figure';
import { rootFolder } from '../harness/contenders';
import type { Options } from '../harness/options';
import { peerVersions } from '../harness/peers';
import type { Findings } from '../suites/suite';
import { drawChart } from './chart';
import { formatTable } from './table';
import { targetsTable } from './targets';

const PAGE = join(rootFolder, 'docs/performance.md');
const CHART = 'performance.svg';

/** Replaces what stands between `<!-- name -->` and `<!-- /name -->`. */
export function fillSection(page: string, name: string, content: string): string {
  const [open, close] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
  const [start, end] = [page.indexOf(open), page.indexOf(close)];
  if (start < 0 || end < start)
    throw new Error(`The figures have no place in the manual: put back ${open} and ${close}.`);
  return `${page.slice(0, start)}${open}\n\n${content.trim()}\n\n${page.slice(end)}`;
}

function conditions(browserVersion: string, { rounds, warmUp }: Options): string {
  const machine = `${cpus()[0].model.trim()}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GiB, ${type()} ${arch()}`;
  const peers = ['knockout', 'vue', 'solid-js', '@preact/signals-core', 'wunderbaum', 'vite'].map(
    (name) => `${name} ${peerVersions[name]}`,
  );
  return [
    `Measured by \`npm run bench -- --write --checkout FOLDER\` on ${machine},`,
    `in headless Chromium ${browserVersion} and Node ${process.versions.node}, with \`--rounds ${rounds} --warm-up ${warmUp}\`.`,
    `The peers are ${peers.join(', ')}.`,
  ].join('\n');
}

/** Each method once, after the figures that it gives. */
function methodsOf(figures: Figure[]): string {
  const methods = new Set(figures.flatMap(({ method }) => method ?? []));
  const namesFor = (method: string): string[] =>
    figures.filter((each) => each.method === method).map(({ name }) => name);
  return [...methods].map((method) => `- **${namesFor(method).join('; ')}.** ${method}`).join('\n');
}

export function writeManual(findings: Findings, browserVersion: string, options: Options): void {
  const { tables = [], figures = [], panels = [] } = findings;
  const sections = {
    summary: [
      `![Speed and memory of Southpaw beside its peers; the tables below hold the same figures](${CHART})`,
      conditions(browserVersion, options),
      formatTable(targetsTable(findings)),
    ].join('\n\n'),
    details: tables.map(formatTable).join('\n'),
    methods: methodsOf(figures),
  };
  let page = readFileSync(PAGE, 'utf8');
  for (const [name, content] of Object.entries(sections)) page = fillSection(page, name, content);
  writeFileSync(PAGE, page);
  writeFileSync(join(PAGE, '..', CHART), drawChart(panels));
}
