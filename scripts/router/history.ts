import hasher from 'hasher';
import { createEntries, type Entry } from './entries';

const RETURN_TIMEOUT = 3000;
const RETRY_DELAY = 500;

// Raw, or hasher decodes what the table decodes again. No prefix, or `/x` becomes `#//x`.
Object.assign(hasher, { raw: true, prependHash: '' });

const hashInBar = (): string => location.hash.slice(1);

/** The address bar and the tab's history. */
export interface HashHistory {
  /** Calls back with the hash now, and whenever the user or other code goes to another. */
  watch(onChange: (hash: string) => void): void;
  write(address: string, replace?: boolean): void;
  /** Records that the page of the current entry now shows. */
  markShown(): void;
  shownEntryId(): string | undefined;
  /** Takes the address bar and the position in history back to the page that shows. */
  returnToShown(): Promise<void>;
  /** Pending until `returnToShown` has arrived. A write before that would be undone. */
  pendingReturn(): Promise<void> | undefined;
}

export function createHistory(): HashHistory {
  const entries = createEntries();
  /** The hash that the router last wrote or heard of, without its `#`. */
  let known = '';
  /** The entry whose page shows. The address bar is ahead of it while a navigation is under way. */
  let shown: (Entry & { hash: string; isOverwritten?: boolean }) | undefined;
  /** A new entry whose page has not shown yet. The next navigation takes it over, so Back never stops there. */
  let unusedId: string | undefined;
  /** Browsers refuse more than about 100 writes in ten seconds. This one is tried again, and later ones join it. */
  let pendingWrite: { push: boolean; timer: number } | undefined;
  let onReturned: (() => void) | undefined;
  let returning: Promise<void> | undefined;

  function watch(onChange: (hash: string) => void): void {
    const report = (): void => onChange((known = hashInBar()));
    noteMove();
    addEventListener('popstate', () => {
      cancelPendingWrite();
      noteMove();
      if (onReturned) return onReturned();
      if (shown && shown.id === entries.current().id) shown.isOverwritten = true;
      // hasher reports no change between two entries with the same hash, or after `hasher.setHash`.
      if (hasher.changed.active && hasher.getHash() === hashInBar()) report();
    });
    // `hasher.setHash` reports a change before the address bar has it.
    hasher.changed.add((hash: string) => {
      if (hash !== known && hash === hashInBar()) report();
    });
    hasher.init();
    report();
  }

  function write(address: string, replace?: boolean): void {
    // In full, since a bare hash is resolved against <base href>. Unlike `location`, this keeps a name and password.
    const url = new URL(address.replace(/^#?/, '#'), document.URL);
    const { id } = entries.current();
    const isOther = url.hash !== location.hash;
    const push = isOther && (pendingWrite?.push || (!replace && id !== unusedId));
    known = url.hash.slice(1);
    cancelPendingWrite();
    if (isOther) {
      if (!tryWrite(url, push)) {
        pendingWrite = { push, timer: window.setTimeout(retryWrite, RETRY_DELAY) };
        return;
      }
      if (push) noteMove();
      else if (shown?.id === id) shown.isOverwritten = true;
    }
    // The browser sends no such event for these writes. It is what hasher, and other code, listens for.
    if (hasher.getHash() !== known) {
      const oldURL = new URL(`#${hasher.getHash()}`, location.href).href;
      dispatchEvent(new HashChangeEvent('hashchange', { oldURL, newURL: location.href }));
    }
  }

  function markShown(): void {
    shown = { ...entries.current(), hash: known };
    unusedId = undefined;
  }

  async function returnToShown(): Promise<void> {
    await returning;
    if (!shown) return;
    const distance = entries.distanceTo(shown);
    if (distance) {
      await (returning = new Promise((resolve) => {
        // A browser may ignore the request, and says nothing when it does.
        const timer = setTimeout(() => onReturned!(), RETURN_TIMEOUT);
        onReturned = () => {
          clearTimeout(timer);
          returning = onReturned = undefined;
          known = hashInBar();
          resolve();
        };
        history.go(distance);
      }));
    }
    // Written only if needed, so that a token which a sign-in library removed from the address does not come back.
    if (pendingWrite || shown.isOverwritten || shown.id !== entries.current().id) write(shown.hash || '#/', true);
    markShown();
  }

  function noteMove(): void {
    const { id, isLast } = entries.current(true);
    unusedId = isLast && id !== shown?.id ? id : undefined;
  }

  function retryWrite(): void {
    const hasShown = known === shown?.hash;
    write(known, true);
    if (hasShown) markShown();
  }

  function cancelPendingWrite(): void {
    clearTimeout(pendingWrite?.timer);
    pendingWrite = undefined;
  }

  return { watch, write, markShown, returnToShown, shownEntryId: () => shown?.id, pendingReturn: () => returning };
}

/** Safari and Firefox throw when they refuse, and Chrome does nothing. */
function tryWrite(url: URL, push: boolean): boolean {
  try {
    if (push) history.pushState(null, '', url);
    else history.replaceState(history.state, '', url);
  } catch {
    return false;
  }
  return location.hash === url.hash;
}
