import { compareArrays } from '../reactive/compare-arrays';
import { PositionFinder } from '../reactive/matching';
import { Row } from './row';

/** How the rows between two unchanged ends turn into new ones. */
export interface Edit {
  /** The number of rows at the start that stay as they are. */
  readonly start: number;
  /** The old rows that the edit covers. */
  readonly oldCount: number;
  /** The rows that take their place. */
  readonly rows: Row[];
  /** For each of those, where it stood among the old rows, or -1 if it is new. */
  readonly origins: number[];
  readonly removed: Row[];
}

/** Fast path: trims the equal ends and matches the rest through a map. No row before `limit` has changed. */
export function matchByKey(old: Row[], items: unknown[], keys: unknown[], limit: number): Edit {
  let start = 0;
  let oldEnd = old.length;
  let end = keys.length;
  while (start < limit && start < oldEnd && start < end && old[start].key === keys[start]) start++;
  while (start < oldEnd && start < end && old[oldEnd - 1].key === keys[end - 1]) {
    oldEnd--;
    end--;
  }
  const oldCount = oldEnd - start;
  const finder = oldCount && start < end ? new PositionFinder(oldCount, (offset) => old[start + offset].key) : undefined;
  const kept = new Uint8Array(oldCount);
  const rows: Row[] = [];
  const origins: number[] = [];
  for (let position = start; position < end; position++) {
    const origin = finder ? finder.take(keys[position]) : -1;
    if (origin >= 0) kept[origin] = 1;
    rows.push(origin < 0 ? new Row(items[position], keys[position]) : old[start + origin]);
    origins.push(origin);
  }
  return { start, oldCount, rows, origins, removed: old.slice(start, oldEnd).filter((_row, offset) => !kept[offset]) };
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
  for (const { status, moved } of compareArrays(old.map((row) => row.key), keys, true)) {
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
  return { start: 0, oldCount: old.length, rows, origins, removed };
}
