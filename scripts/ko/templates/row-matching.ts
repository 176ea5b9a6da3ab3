import { compareArrays } from '../reactive/compare-arrays';
import { PositionFinder } from '../reactive/matching';
import { Row } from './row';

/** How the rows between two unchanged ends turn into new ones. */
export interface Edit {
  /** The number of rows at the start that stay as they are. */
  readonly start: number;
  /** Where the old rows that the edit covers end. */
  readonly oldEnd: number;
  /** The rows that take their place. */
  readonly rows: Row[];
  /** For each of those, where it stood among the old rows, or -1 if it is new. */
  readonly origins: number[];
  readonly removed: Row[];
}

/** Fast path: trims the equal ends and matches the rest through a map. A mutation may have said where it starts. */
export function matchByKey(old: Row[], items: unknown[], keys: unknown[], knownStart = Infinity): Edit {
  let oldEnd = old.length;
  let end = keys.length;
  // After a push there is nothing to compare, so that filling a list item by item takes linear time.
  let start = knownStart === oldEnd && end > oldEnd && old.at(-1)?.key === keys[oldEnd - 1] ? oldEnd : 0;
  while (start < knownStart && start < oldEnd && start < end && old[start].key === keys[start]) start++;
  while (start < oldEnd && start < end && old[oldEnd - 1].key === keys[end - 1]) {
    oldEnd--;
    end--;
  }
  // Only the rows that have left their position go into the map, which makes a swap cheap.
  const inPlace = (position: number): boolean =>
    position < oldEnd && position < end && old[position].key === keys[position];
  const displaced: number[] = [];
  for (let position = start; position < oldEnd; position++) if (!inPlace(position)) displaced.push(position);
  const finder =
    displaced.length && start < end
      ? new PositionFinder(displaced.length, (index) => old[displaced[index]].key)
      : undefined;
  const rows: Row[] = [];
  const origins: number[] = [];
  for (let position = start; position < end; position++) {
    let origin = inPlace(position) ? position : -1;
    const found = origin < 0 && finder ? finder.take(keys[position]) : -1;
    if (found >= 0) {
      origin = displaced[found];
      displaced[found] = -1;
    }
    rows.push(origin < 0 ? new Row(items[position], keys[position]) : old[origin]);
    origins.push(origin);
  }
  return {
    start,
    oldEnd,
    rows,
    origins,
    removed: displaced.filter((position) => position >= 0).map((position) => old[position]),
  };
}

/**
 * Goes by the edit script, for lists with callbacks: those can tell which of two equal items went, and where a row
 * that is fading out stands among new ones. With `lingering`, removed rows keep a place among the rows.
 */
export function matchByScript(old: Row[], items: unknown[], keys: unknown[], lingering: boolean): Edit {
  const rows: Row[] = [];
  const origins: number[] = [];
  const removed: Row[] = [];
  let oldPosition = 0;
  let position = 0;
  for (const { status, moved } of compareArrays(
    old.map((row) => row.key),
    keys,
    true,
  )) {
    const origin = status === 'added' ? (moved ?? -1) : oldPosition++;
    if (status === 'deleted') {
      if (moved !== undefined) continue;
      removed.push(old[origin]);
      if (!lingering) continue;
    }
    rows.push(origin < 0 ? new Row(items[position], keys[position]) : old[origin]);
    origins.push(origin);
    if (status !== 'deleted') position++;
  }
  return { start: 0, oldEnd: old.length, rows, origins, removed };
}
