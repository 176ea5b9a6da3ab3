import { join } from 'node:path';
import { isFile } from '../../tasks/base/files';
import type { Figure } from '../figure';
import { bothRuntimes, byHand, type Contender } from '../harness/contenders';
import type { Suite } from './suite';
import { timed } from './timed';
import type { Times } from './times';

const id = 'framework-benchmark';
const entry = 'workloads/framework-benchmark.ts';
const operations = ['create', 'replace', 'append', 'clear'];

function onPage(contender: Contender, root: string, folder: string): Contender {
  const path = `/frameworks/keyed/${folder}/index.html`;
  if (!isFile(join(root, path))) throw new Error(`${root} has no ${path}. Is it a checkout of js-framework-benchmark?`);
  return { ...contender, entry, document: { root, path } };
}

function overHandWritten(times: Times): Figure[] {
  const [ours, theirs] = ['southpaw', 'knockout'].map((runtime) => times.speed(byHand.id, runtime));
  if (ours === undefined || theirs === undefined) return [];
  const name = "js-framework-benchmark's Knockout page: time over its hand-written page's";
  return [
    { name, value: ours, unit: '×', atMost: 1.7, isAim: true },
    { name: 'The same on Knockout', value: theirs, unit: '×' },
  ];
}

const inCheckout = (root: string): Suite =>
  timed({
    id,
    layout: true,
    operations,
    contenders: [
      ...bothRuntimes(entry).map((contender) => onPage(contender, root, 'knockout')),
      onPage(byHand, root, 'vanillajs'),
    ],
    readings: [{ title: "js-framework-benchmark's pages, script", clock: 'script' }],
    figures: overHandWritten,
  });

/** Pages that others wrote, run from the folder that `--checkout` names. Without one, the suite is passed over. */
export const frameworkBenchmark: Suite = {
  id,
  operations,
  measure: async (browser, options) => (options.checkout ? inCheckout(options.checkout).measure(browser, options) : {}),
  profile: async (browser, options) =>
    options.checkout ? inCheckout(options.checkout).profile!(browser, options) : {},
};
