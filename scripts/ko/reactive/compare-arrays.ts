import { copyOf } from './collections';
import { longestIncreasingSubsequence, PositionFinder } from './matching';
import { assign } from './sloppy';
import type { ItemChange, ItemChanges, CompareOptions, Untyped } from './types';

/** The edit table grows with length times change of length. Past this size the items are matched through a map. */
const MAX_TABLE_CELLS = 4e6;

/** The search for moves gives up after this many fruitless comparisons for each item of the shorter list. */
const MOVE_SEARCH_EFFORT = 10;

/** Given how much of each list is left, says which loses its last item: the long one, the short one, or both. */
type Chooser = (short: number, long: number) => 'long' | 'short' | undefined;

/**
 * The fewest edits among those that stay in a band round the diagonal, as wide as the lists differ in length.
 * The band and the tie-breaks decide which items count as moved, and apps can see that.
 */
function byEditDistance(short: unknown[], long: unknown[], slack: number): Chooser {
  const width = slack + 2;
  const table = new Uint32Array((short.length + 1) * width);
  const distance = (row: number, column: number): number => {
    const offset = column - row + 1;
    return offset < 0 || offset >= width ? Infinity : table[row * width + offset];
  };
  for (let row = 0; row <= short.length; row++) {
    for (let column = Math.max(0, row - 1); column <= Math.min(long.length, row + slack); column++) {
      let edits = row + column;
      if (row && column) {
        edits =
          short[row - 1] === long[column - 1]
            ? distance(row - 1, column - 1)
            : Math.min(distance(row - 1, column), distance(row, column - 1)) + 1;
      }
      table[row * width + column - row + 1] = edits;
    }
  }
  return (row, column) => {
    const fewer = distance(row, column) - 1;
    if (column && distance(row, column - 1) === fewer) return 'long';
    if (row && distance(row - 1, column) === fewer) return 'short';
  };
}

function byMatching(short: unknown[], long: unknown[]): Chooser {
  const finder = new PositionFinder(short.length, (position) => short[position]);
  const positions = copyOf(long).map((value) => finder.take(value));
  const stays = longestIncreasingSubsequence(positions);
  return (row, column) => {
    if (column && !stays[column - 1]) return 'long';
    if (!column || positions[column - 1] !== row - 1) return 'short';
  };
}

/** Pairs up the entries of equal value in two lists of changes, one of additions and one of deletions. */
export function markMoves(changes: ItemChanges, opposites: ItemChanges, effort: number): void {
  if (!changes.length || !opposites.length) return;
  const finder = new PositionFinder(opposites.length, (position) => opposites[position].value);
  let unpaired = opposites.length;
  let wasted = 0;
  for (const change of changes) {
    if (wasted >= effort) return;
    const opposite: ItemChange | undefined = opposites[finder.take(change.value)];
    wasted = opposite ? 0 : wasted + unpaired;
    if (opposite) {
      assign(change, 'moved', opposite.index);
      assign(opposite, 'moved', change.index);
      unpaired--;
    }
  }
}

/** The edits that turn one array into the other. */
export function compareArrays<T = Untyped>(
  before: T[],
  after: T[],
  settings?: CompareOptions | boolean,
): ItemChanges<T> {
  const { sparse, dontLimitMoves }: CompareOptions =
    typeof settings === 'object' ? { ...settings } : { dontLimitMoves: settings };
  before ||= [];
  after ||= [];
  const grew = before.length < after.length;
  const [short, long] = grew ? [before, after] : [after, before];
  const slack = long.length - short.length || 1;
  const choose = short.length * slack > MAX_TABLE_CELLS ? byMatching(short, long) : byEditDistance(short, long, slack);

  const script: ItemChanges<T> = [];
  const onlyInShort: ItemChanges<T> = [];
  const onlyInLong: ItemChanges<T> = [];
  for (let row = short.length, column = long.length; row || column;) {
    const loser = choose(row, column);
    if (loser !== 'short') column--;
    if (loser !== 'long') row--;
    if (loser) {
      const inLong = loser === 'long';
      const index = inLong ? column : row;
      const change: ItemChange<T> = {
        status: inLong === grew ? 'added' : 'deleted',
        value: (inLong ? long : short)[index],
        index,
      };
      (inLong ? onlyInLong : onlyInShort).push(change);
      script.push(change);
    } else if (!sparse) {
      script.push({ status: 'retained', value: long[column] } as ItemChange<T>);
    }
  }
  markMoves(onlyInShort, onlyInLong, dontLimitMoves ? Infinity : short.length * MOVE_SEARCH_EFFORT);
  return script.reverse();
}
