import { longestIncreasingSubsequence, PositionFinder } from '../reactive/matching';
import { ko } from '../reactive/namespace';
import type { ItemChanges } from '../reactive/types';
import { Row } from './row';

/** How the rows between two unchanged ends turn into new ones. */
export interface Edit {
  /** The number of rows at the start that stay as they are. */
  readonly start: number;
  /** Where the old rows that the edit covers end. */
  readonly oldEnd: number;
  /** The rows that take their place. */
  readonly rows: Row[];
  /** Which of those are new, and which have to be moved, as offsets from `start`. */
  readonly added: number[];
  readonly moved: number[];
  removed: Row[];
}

/** `origins` says where each row stood among the old ones, or -1 if it is new. As few as possible are moved. */
function toEdit(start: number, oldEnd: number, rows: Row[], origins: number[], removed: Row[]): Edit {
  const stays = removed.length < oldEnd - start ? longestIncreasingSubsequence(origins) : undefined;
  const added: number[] = [];
  const moved: number[] = [];
  for (let offset = 0; offset < origins.length; offset++) {
    if (origins[offset] < 0) added.push(offset);
    else if (stays && !stays[offset]) moved.push(offset);
  }
  return { start, oldEnd, rows, added, moved, removed };
}

/** Fast path: after a push there is nothing to compare, so that filling a list item by item takes linear time. */
export function matchAppended(old: Row[], items: unknown[], changes: ItemChanges | undefined): Edit | undefined {
  const { length } = old;
  if (!changes || items.length !== length + changes.length || old.at(-1)?.key !== items[length - 1]) return;
  // A subscriber may have sorted the array since.
  const isInPlace = changes.every(({ index, value }, offset) => index === length + offset && items[index] === value);
  return isInPlace ? matchThroughMap(old, items, items, length, length, items.length) : undefined;
}

/** Fast path: trims the equal ends and matches the rest through a map. A known splice tells which of several equal items it means. */
export function matchByKey(old: Row[], items: unknown[], keys: unknown[], splice: ItemChanges | undefined): Edit {
  const spliceStart = splice?.[0]?.index ?? Infinity;
  const spliceEnd = splice?.findLast(({ status }) => status === 'deleted')?.index ?? -1;
  let oldEnd = old.length;
  let end = keys.length;
  let start = 0;
  while (start < spliceStart && start < oldEnd && start < end && old[start].key === keys[start]) start++;
  while (start < oldEnd && start < end && oldEnd - 1 > spliceEnd && old[oldEnd - 1].key === keys[end - 1]) {
    oldEnd--;
    end--;
  }
  return matchThroughMap(old, items, keys, start, oldEnd, end);
}

function matchThroughMap(
  old: Row[],
  items: unknown[],
  keys: unknown[],
  start: number,
  oldEnd: number,
  end: number,
): Edit {
  const unmatched: Array<Row | undefined> = old.slice(start, oldEnd);
  const finder =
    start < oldEnd && start < end && new PositionFinder(unmatched.length, (offset) => old[start + offset].key);
  const rows: Row[] = [];
  const origins: number[] = [];
  for (let position = start; position < end; position++) {
    const origin = finder ? finder.take(keys[position]) : -1;
    rows.push(origin < 0 ? new Row(items[position], keys[position]) : old[start + origin]);
    origins.push(origin);
    if (origin >= 0) unmatched[origin] = undefined;
  }
  return toEdit(
    start,
    oldEnd,
    rows,
    origins,
    unmatched.filter((row) => !!row),
  );
}

/**
 * Goes by the edit script, for lists with callbacks: those can tell which of two equal items went, and where a row
 * that is fading out stands among new ones. A removed row that `lingers` keeps a place among the rows.
 */
export function matchByScript(old: Row[], items: unknown[], keys: unknown[], lingers: (row: Row) => boolean): Edit {
  const rows: Row[] = [];
  const origins: number[] = [];
  const removed: Row[] = [];
  let oldPosition = 0;
  let position = 0;
  const oldKeys = old.map((row) => row.key);
  for (const { status, moved } of ko.utils.compareArrays(oldKeys, keys, { dontLimitMoves: true })) {
    const origin = status === 'added' ? (moved ?? -1) : oldPosition++;
    if (status === 'deleted') {
      if (moved !== undefined) continue;
      removed.push(old[origin]);
      if (!lingers(old[origin])) continue;
    }
    rows.push(origin < 0 ? new Row(items[position], keys[position]) : old[origin]);
    origins.push(origin);
    if (status !== 'deleted') position++;
  }
  return toEdit(0, old.length, rows, origins, removed);
}
