import type { Figure } from '../figure';
import { bothRuntimes, builds } from '../harness/contenders';
import { timed } from './timed';
import type { Times } from './times';

const operations = ['server-form', 'rows', 'named-template', 'deferred', 'preprocess', 'provider', 'engine', 'mapping'];

function leastGain(times: Times): Figure[] {
  const speeds = [...times.rows.keys()].map((operation) => times.speed('southpaw', 'knockout', [operation])!);
  return [
    {
      name: 'First renders: the least of those speeds',
      value: Math.min(...speeds),
      unit: '×',
      atLeast: 1.2,
      isAim: true,
    },
  ];
}

/** What an existing app does: it renders once, cold, through hooks and plugins of its own. */
export const firstRender = timed({
  id: 'first-render',
  cold: true,
  layout: false,
  operations,
  contenders: bothRuntimes('workloads/first-render/index.ts').map((contender) => ({
    ...contender,
    scripts: [...contender.scripts, builds.mapping],
  })),
  readings: [
    {
      title: 'First renders',
      clock: 'script',
      headline: 'First render, cold',
      atLeast: 2.5,
      isAim: true,
      charted: true,
    },
  ],
  figures: leastGain,
});
