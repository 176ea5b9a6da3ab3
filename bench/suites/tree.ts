import type { Figure } from '../figure';
import { builds, type Contender } from '../harness/contenders';
import type { Suite } from './suite';
import { timed } from './timed';
import type { Times } from './times';

const contenders: Contender[] = [
  { id: 'wunderbaum', title: 'Wunderbaum', entry: 'peers/tree-wunderbaum.ts', scripts: [] },
  { id: 'southpaw', title: 'Southpaw', entry: 'workloads/tree/southpaw.ts', scripts: [builds.southpaw] },
];

const sizes = [1000, 10_000, 100_000];
const shows = sizes.map((size) => `show-${size}`);
const keys = ['key-down', 'key-end', 'key-shut'];

const method =
  'Open branches of 99 leaves, each with an id, in a box of 400 by 600 pixels, with no option set. Script and layout, without loading or painting. The keys are Down, End, and Left on the first branch.';

function showFigures(times: Times, when: string): Figure[] {
  return sizes.flatMap((size) => {
    const speed = times.rows.has(`show-${size}`) && times.speed('southpaw', 'wunderbaum', [`show-${size}`]);
    const name = `Tree of ${size.toLocaleString('en')} open nodes, ${when}: time against Wunderbaum's`;
    return speed ? [{ name, value: 1 / speed, unit: '×', atMost: 1.5, aim: 1, method }] : [];
  });
}

function keyFigures(times: Times): Figure[] {
  const presses = keys.flatMap((key) => times.rows.get(key)?.[1] ?? []);
  const name = 'Tree of 100,000 open nodes: the slowest key press';
  return presses.length ? [{ name, value: Math.max(...presses), unit: 'ms', atMost: 16.7, method }] : [];
}

export const treeSuites: Suite[] = [
  timed({
    id: 'tree',
    layout: true,
    operations: [...shows, ...keys],
    contenders,
    readings: [{ title: 'The tree beside Wunderbaum', clock: 'withLayout' }],
    figures: (times) => [...showFigures(times, 'shown again'), ...keyFigures(times)],
  }),
  timed({
    id: 'tree-cold',
    layout: true,
    cold: true,
    operations: shows,
    contenders,
    readings: [{ title: 'The tree beside Wunderbaum, in a new page', clock: 'withLayout' }],
    figures: (times) => showFigures(times, 'shown first'),
  }),
];
