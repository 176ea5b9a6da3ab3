import hasher from 'hasher';

/** What the router keeps in `history.state`. Browsers do not say how far Back went; two indexes do. */
interface Entry {
  index: number;
  id: string;
}

const RETURN_TIMEOUT = 3000;

// Raw, or hasher decodes what the table decodes again. No prefix, or `/x` becomes `#//x`.
Object.assign(hasher, { raw: true, prependHash: '' });

/** The entry that the address bar is on. */
let current: Entry = { index: -1, id: '' };
/** The entry whose page shows. It lags behind `current` while a navigation is under way. */
let shown: (Entry & { hash: string }) | undefined;
/** A new entry whose page has not shown yet. The next navigation takes it over, so Back never stops there. */
let unusedId: string | undefined;
let slotKey: string | undefined;
let onReturned: (() => void) | undefined;
let returning: Promise<void> | undefined;

export const shownEntryId = (): string | undefined => shown?.id;

/** Calls back with the hash now, and whenever anything but this module changes it. */
export function watchHistory(onChange: (hash: string) => void): void {
  identifyEntry();
  addEventListener('popstate', () => {
    identifyEntry();
    if (onReturned) onReturned();
    // Between two entries with one hash, hasher sees no change.
    else if (hasher.changed.active && hasher.getHash() === location.hash.slice(1)) onChange(location.hash);
  });
  hasher.changed.add(onChange);
  hasher.init();
  onChange(hasher.getHash());
}

export function writeHash(address: string, replace?: boolean): void {
  // In full, since a bare hash is resolved against <base href>. And encoded, or hasher reports the change twice.
  const url = new URL(address.replace(/^#?/, '#'), location.href);
  if (replace || url.hash === location.hash || current.id === unusedId) {
    history.replaceState(history.state, '', url);
  } else {
    // hasher would report the change before it makes it.
    hasher.changed.active = false;
    hasher.setHash(url.hash);
    hasher.changed.active = true;
    identifyEntry();
  }
  rereadHash();
}

export function markShown(): void {
  shown = { ...current, hash: location.hash };
  unusedId = undefined;
}

/** Takes the address bar and the position in history back to the page that shows. */
export async function returnToShown(): Promise<void> {
  await returning;
  if (!shown) return;
  const distance = shown.index - current.index;
  if (distance) {
    await (returning = new Promise((resolve) => {
      // A browser may ignore the request, and says nothing when it does.
      const timer = setTimeout(() => onReturned!(), RETURN_TIMEOUT);
      onReturned = () => {
        clearTimeout(timer);
        returning = onReturned = undefined;
        rereadHash();
        resolve();
      };
      history.go(distance);
    }));
  }
  if (location.hash !== shown.hash) writeHash(shown.hash || '#/', true);
  markShown();
}

/** Pending while `returnToShown` is travelling. A write during that time would be undone by it. */
export const pendingReturn = (): Promise<void> | undefined => returning;

/** Brings hasher up to date without a report. */
function rereadHash(): void {
  hasher.stop();
  hasher.init();
}

function identifyEntry(): void {
  // Only the Navigation API tells someone else's `location.replace` from a push: the key stays.
  const key = (window as { navigation?: { currentEntry: { key: string } | null } }).navigation?.currentEntry?.key;
  const replaced = key !== undefined && key === slotKey;
  slotKey = key;
  if (history.state?.southpaw) {
    current = history.state.southpaw;
    return;
  }
  current = { index: current.index + (replaced ? 0 : 1), id: Math.random().toString(36).slice(2) };
  history.replaceState({ ...history.state, southpaw: current }, '');
  if (replaced) return;
  unusedId = current.id;
  // A push drops the entries ahead. If the shown one was among them, this one is its place now.
  if (shown) shown.index = Math.min(shown.index, current.index);
}
