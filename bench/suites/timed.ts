import type { Browser } from 'playwright-core';
import type { Figure } from '../figure';
import { builds, type Contender, onBuild } from '../harness/contenders';
import { chosenContenders, chosenOperations, type Options } from '../harness/options';
import { type Conditions, withPlayers } from '../harness/pages';
import { profile } from '../harness/profile';
import { playRounds, type Round } from '../harness/rounds';
import { isClearlySlower, median } from '../harness/statistics';
import { formatNumber, type Table } from '../report/table';
import { combine, type Findings, type Suite } from './suite';
import { Times } from './times';

type Clock = 'script' | 'withLayout';

/** One way to read a suite's samples, and what Southpaw must reach in it, in times Knockout's speed. */
interface Reading extends Pick<Figure, 'atLeast' | 'aim' | 'isAim' | 'headline'> {
  title: string;
  clock: Clock;
  charted?: boolean;
}

export interface Timed {
  id: string;
  /** The number of rows or fields. */
  size?: number;
  /** Whether the page is laid out before and after each action. */
  layout: boolean;
  /** Takes each sample in a new page, with no warm-up. */
  cold?: boolean;
  operations: string[];
  /** An operation that sways the mean so much that the mean is also given without it. */
  outlier?: string;
  /** Speeds are relative to the first one that takes part. */
  contenders: Contender[];
  readings: Reading[];
  /** Further figures. */
  figures?(times: Times): Figure[];
}

/** The rounds of each operation, by its name. */
type Played = Map<string, Round[]>;

const timesOf = (rounds: Round[], player: number, clock: Clock): number[] =>
  rounds.map((round) => round[player][clock]);

export function readRounds(
  suite: Pick<Timed, 'outlier' | 'figures'>,
  { title, clock, charted, headline, ...target }: Reading,
  players: Contender[],
  played: Played,
): Findings {
  const ids = players.map(({ id }) => id);
  const mediansOf = (rounds: Round[]): number[] => ids.map((_, player) => median(timesOf(rounds, player, clock)));
  const times = new Times(ids, new Map([...played].map(([operation, rounds]) => [operation, mediansOf(rounds)])));
  const speedsIn = (operations?: string[]): number[] => ids.map((id) => times.speed(id, ids[0], operations)!);
  const speeds = speedsIn();
  const usual = [...played.keys()].filter((operation) => operation !== suite.outlier);
  const usualSpeeds = usual.length && usual.length < played.size ? speedsIn(usual) : undefined;

  const cells = (row: number[]): string[] =>
    row.map((time, player) => formatNumber(time) + (player ? ` (${formatNumber(row[0] / time, 2)}×)` : ''));
  const meanRow = (name: string, row: number[]): string[] => [name, ...row.map((speed) => `${formatNumber(speed)}×`)];
  const table: Table = {
    title,
    head: ['Milliseconds', ...players.map((player) => player.title)],
    rows: [
      ...[...times.rows].map(([operation, row]) => [operation, ...cells(row)]),
      meanRow('Speed, geometric mean', speeds),
      ...(usualSpeeds ? [meanRow(`The same without ${suite.outlier}`, usualSpeeds)] : []),
    ],
  };
  // The targets speak of Southpaw against Knockout.
  if (ids[0] !== 'knockout' || ids[1] !== 'southpaw') return { tables: [table], figures: suite.figures?.(times) };

  const bars = players.flatMap(({ id, title }, index) =>
    id === 'against' ? [] : { label: title, value: speeds[index] },
  );
  const overOtherBuild = times.speed('southpaw', 'against');
  return {
    tables: [table],
    figures: [
      { name: `${title}: speed against Knockout`, value: speeds[1], unit: '×', headline, ...target },
      ...(overOtherBuild
        ? [{ name: `${title}: speed against the other build`, value: overOtherBuild, unit: '×', atLeast: 1 }]
        : []),
      ...(usualSpeeds
        ? [
            {
              name: `${title}: the same without ${suite.outlier}`,
              value: usualSpeeds[1],
              unit: '×',
              headline: headline && `The same without ${suite.outlier}`,
            },
          ]
        : []),
      ...(suite.figures?.(times) ?? []),
    ],
    panels: charted ? [{ title, caption: "Times Knockout's speed; longer is better", unit: '×', bars }] : [],
    slower: [...played]
      .filter(([, rounds]) => isClearlySlower(timesOf(rounds, 1, clock), timesOf(rounds, 0, clock)))
      .map(([operation]) => `${operation} in "${title}"`),
  };
}

/** A new page costs far more than a sample, so a cold suite gets a third of the rounds. */
function scheduleOf({ cold }: Timed, options: Options): Options & Conditions {
  return cold ? { ...options, cold, warmUp: 0, rounds: Math.ceil(options.rounds / 3) } : options;
}

async function measure(suite: Timed, browser: Browser, options: Options & Conditions): Promise<Findings> {
  const { size = 0, layout } = suite;
  const { cpuTime } = options;
  const operations = chosenOperations(suite.operations, options);
  const contenders = chosenContenders(suite.contenders, options);
  if (!operations.length || !contenders.length) return {};

  const played: Played = new Map();
  await withPlayers(browser, contenders, options, async (players) => {
    // All are warmed before any is measured, so that none runs on code optimised for it alone.
    for (const operation of operations) await playRounds(players, { operation, size, layout: false }, options.warmUp);
    for (const operation of operations) {
      played.set(operation, await playRounds(players, { operation, size, layout, cpuTime }, options.rounds));
    }
  });
  return combine(suite.readings.map((reading) => readRounds(suite, reading, contenders, played)));
}

function profileEach(suite: Timed, browser: Browser, options: Options & Conditions): Promise<Findings> {
  const { size = 0, layout } = suite;
  const ours = suite.contenders.filter(({ scripts }) => scripts.includes(builds.southpaw));
  const contenders = ours.map((contender) => onBuild(contender, builds.southpawDebug));
  return withPlayers(browser, contenders, options, async (players) => {
    const tables: Table[] = [];
    for (const player of players) {
      for (const operation of chosenOperations(suite.operations, options)) {
        const title = `${suite.id}: ${operation} in ${player.title}`;
        tables.push({ title, ...(await profile(player, { operation, size, layout }, options)) });
      }
    }
    return { tables };
  });
}

/** A suite in which contenders race through the same operations. */
export function timed(suite: Timed): Suite {
  return {
    id: suite.id,
    operations: suite.operations,
    contenders: suite.contenders.map(({ id }) => id),
    measure: (browser, options) => measure(suite, browser, scheduleOf(suite, options)),
    profile: (browser, options) => profileEach(suite, browser, scheduleOf(suite, options)),
  };
}
