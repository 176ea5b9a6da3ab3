import type { Figure } from '../figure';
import { bothRuntimes, builds, byHand, type Contender, preact, solid, vue } from '../harness/contenders';
import type { Suite } from './suite';
import { timed, type Timed } from './timed';
import type { Times } from './times';

const TABLE = 'workloads/table/knockout.ts';
const FORM = 'A form of 500 two-way fields';
const tableOperations = ['create', 'replace', 'append', 'update', 'select', 'swap', 'remove', 'reverse', 'clear'];

export const tableContenders: Contender[] = [...bothRuntimes(TABLE), vue, solid, byHand];

/** A workload that shows the gain to be general: script time, in at most half of Knockout's. */
function general(id: string, title: string, size: number, unusual?: Partial<Timed>): Suite {
  return timed({
    id,
    size,
    layout: false,
    operations: ['create', 'update', 'clear'],
    contenders: bothRuntimes(`workloads/general/${id}.ts`),
    readings: [{ title, clock: 'script', atLeast: 2 }],
    ...unusual,
  });
}

const interpolated: Contender = {
  id: 'interpolated',
  title: 'Southpaw with {{ }}',
  entry: 'workloads/general/labels-interpolated.ts',
  scripts: [builds.southpaw],
};

function costOfInterpolation(times: Times): Figure[] {
  const value = times.speed('southpaw', 'interpolated');
  if (value === undefined) return [];
  return [{ name: 'The same list with `{{ }}`: time against plain bindings', value, unit: '×', atMost: 1.25 }];
}

export const speedSuites: Suite[] = [
  timed({
    id: 'table',
    size: 1000,
    layout: true,
    operations: tableOperations,
    contenders: tableContenders,
    // Knockout moves every row between the two, so this one operation lifts the mean by much.
    outlier: 'swap',
    readings: [
      {
        title: 'Table, script',
        clock: 'script',
        headline: 'Table of 1,000 rows, script alone',
        atLeast: 4,
        aim: 6,
        charted: true,
      },
      { title: 'Table, with layout', clock: 'withLayout', headline: 'The table, with layout', atLeast: 1.5, aim: 1.8 },
    ],
  }),
  timed({
    id: 'graph',
    layout: false,
    operations: ['create', 'chain', 'fan-out', 'fan-in', 'switch'],
    contenders: [...bothRuntimes('workloads/graph/knockout.ts'), preact],
    readings: [
      { title: 'Graph', clock: 'script', headline: 'Observables and computeds alone', atLeast: 10, isAim: true },
    ],
  }),
  general('form', FORM, 500, {
    operations: ['create', 'update', 'edit', 'clear'],
    readings: [{ title: FORM, clock: 'script', headline: FORM, atLeast: 2, isAim: true }],
  }),
  general('components', '1,000 components with params', 1000),
  general('nested', 'Nested foreach, if and with', 100),
  general('custom-binding', 'Rows with a custom binding', 1000),
  general('jquery', 'Table with jQuery loaded', 1000, {
    layout: true,
    operations: tableOperations,
    contenders: bothRuntimes(TABLE, builds.jquery),
    outlier: 'swap',
  }),
  general('interpolation', 'A list of labels', 1000, {
    contenders: [...bothRuntimes('workloads/general/labels-bound.ts'), interpolated],
    figures: costOfInterpolation,
  }),
];
