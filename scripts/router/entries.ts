/**
 * Tells the entries of the tab's history apart. The Navigation API does so whatever other code writes to
 * `history.state`. In a browser without it, each entry is stamped there with an id and an index.
 */

export interface Entry {
  id: string;
  index: number;
  /** Nothing lies ahead of it, as after a push. */
  isLast: boolean;
}

export interface Entries {
  /** The entry that the address bar is on. It has `moved` since the last call if it may be on another one. */
  current(moved?: boolean): Entry;
  /** How far `history.go` has to go to reach an entry. Zero for one that a push has dropped. */
  distanceTo(entry: Entry): number;
}

export function createEntries(): Entries {
  let stamp = { id: '', index: -1 };
  let lastIndex = -1;

  function current(moved?: boolean): Entry {
    const known = window.navigation?.currentEntry;
    if (known) return { id: known.key, index: known.index, isLast: !navigation.canGoForward };

    const { state } = history;
    if (moved)
      stamp = state?.southpaw ?? { id: Math.random().toString(36).slice(2), index: (lastIndex = stamp.index + 1) };
    // Also when other code has replaced the state, unless with a value that cannot hold the stamp.
    if (state?.southpaw?.id !== stamp.id && typeof state === 'object') {
      try {
        history.replaceState({ ...state, southpaw: stamp }, '');
      } catch {
        // Past the browser's limit on writes. The next call tries again.
      }
    }
    return { ...stamp, isLast: stamp.index === lastIndex };
  }

  function distanceTo({ id, index }: Entry): number {
    const from = current();
    // Indexes shift when the browser forgets its oldest entries.
    const found = window.navigation?.currentEntry ? navigation.entries().findIndex(({ key }) => key === id) : index;
    return found < 0 || (from.isLast && found > from.index) ? 0 : found - from.index;
  }

  return { current, distanceTo };
}
