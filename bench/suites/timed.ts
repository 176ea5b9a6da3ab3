import type { Browser } from 'playwright-core';
import type { Figure } from '../figure';
import { builds, type Contender, onBuild } from '../harness/contenders';
import { chosenContenders, chosenOperations, type Options } from '../harness/options';
import { withPlayers } from '../harness/pages';
import { profile } from '../harness/profile';
import { playRounds, type Round } from '../harness/rounds';
import { geometricMean, isClearlySlower, median } from '../harness/statistics';
import { formatNumber, type Table } from '../report/table';
import { combine, type Findings, type Suite } from './suite';

type Clock = 'script' | 'withLayout';

/** One way to read a suite's samples, and what Southpaw must reach in it, in times Knockout's speed. */
interface Reading extends Pick<Figure, 'atLeast' | 'aim'> {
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
  operations: string[];
  /** Speeds are relative to the first one that takes part. */
  contenders: Contender[];
  readings: Reading[];
  /** Further figures, from each contender's speed by its id. */
  figures?(speeds: Map<string, number>): Figure[];
}

/** The rounds of each operation, by its name. */
type Played = Map<string, Round[]>;

const timesOf = (rounds: Round[], player: number, clock: Clock): number[] =>
  rounds.map((round) => round[player][clock]);

function read(
  suite: Timed,
  { title, clock, charted, ...target }: Reading,
  players: Contender[],
  played: Played,
): Findings {
  const medians = [...played.values()].map((rounds) =>
    players.map((_, player) => median(timesOf(rounds, player, clock))),
  );
  const speeds = players.map((_, player) => geometricMean(medians.map((times) => times[0] / times[player])));
  const cells = (times: number[]): string[] =>
    times.map((time, player) => formatNumber(time) + (player ? ` (${formatNumber(times[0] / time, 2)}×)` : ''));

  const table: Table = {
    title,
    head: ['Milliseconds', ...players.map((player) => player.title)],
    rows: [
      ...[...played.keys()].map((operation, index) => [operation, ...cells(medians[index])]),
      ['Speed, geometric mean', ...speeds.map((speed) => `${formatNumber(speed)}×`)],
    ],
  };
  // The targets speak of Southpaw against Knockout.
  if (players[0].id !== 'knockout' || players[1]?.id !== 'southpaw') return { tables: [table] };

  const bars = players.map((player, index) => ({ label: player.title, value: speeds[index] }));
  const speedsById = new Map(players.map(({ id }, index) => [id, speeds[index]]));
  return {
    tables: [table],
    figures: [
      { name: `${title}: speed against Knockout`, value: speeds[1], unit: '×', ...target },
      ...(suite.figures?.(speedsById) ?? []),
    ],
    panels: charted ? [{ title, caption: "Times Knockout's speed; longer is better", unit: '×', bars }] : [],
    slower: [...played]
      .filter(([, rounds]) => isClearlySlower(timesOf(rounds, 1, clock), timesOf(rounds, 0, clock)))
      .map(([operation]) => `${operation} in "${title}"`),
  };
}

async function measure(suite: Timed, browser: Browser, options: Options): Promise<Findings> {
  const { size = 0, layout } = suite;
  const operations = chosenOperations(suite.operations, options);
  const contenders = chosenContenders(suite.contenders, options);
  if (!operations.length || !contenders.length) return {};

  const played: Played = new Map();
  await withPlayers(browser, contenders, async (players) => {
    // All are warmed before any is measured, so that none runs on code optimised for it alone.
    for (const operation of operations) await playRounds(players, { operation, size, layout: false }, options.warmUp);
    for (const operation of operations) {
      played.set(operation, await playRounds(players, { operation, size, layout }, options.rounds));
    }
  });
  return combine(suite.readings.map((reading) => read(suite, reading, contenders, played)));
}

function profileEach(suite: Timed, browser: Browser, options: Options): Promise<Findings> {
  const { size = 0, layout } = suite;
  const ours = suite.contenders.filter(({ scripts }) => scripts.includes(builds.southpaw));
  const contenders = ours.map((contender) => onBuild(contender, builds.southpawDebug));
  return withPlayers(browser, contenders, async (players) => {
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
    measure: (browser, options) => measure(suite, browser, options),
    profile: (browser, options) => profileEach(suite, browser, options),
  };
}
