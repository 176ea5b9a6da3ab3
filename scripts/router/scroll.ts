import { shownEntryId } from './history';

const STORAGE_KEY = 'southpaw.scroll';
/** More than the entries that a browser keeps for one tab. */
const MAX_STORED = 200;

/** Where the window was scrolled to, by history entry. */
let positions = new Map<string | undefined, [left: number, top: number]>();
let growth: ResizeObserver | undefined;

const stopRestoring = (): void => growth?.disconnect();

/** Takes scrolling over from the browser, which would restore it before the page is there. */
export function manageScroll(): void {
  history.scrollRestoration = 'manual';
  for (const type of ['wheel', 'pointerdown', 'keydown']) addEventListener(type, stopRestoring, true);
  tryStorage(() => (positions = new Map(JSON.parse(sessionStorage.getItem(STORAGE_KEY)!))));
  addEventListener('pagehide', () => {
    rememberScroll();
    tryStorage(() => sessionStorage.setItem(STORAGE_KEY, JSON.stringify([...positions].slice(-MAX_STORED))));
  });
}

export function rememberScroll(): void {
  stopRestoring();
  positions.set(shownEntryId(), [scrollX, scrollY]);
}

/** Scrolls to where the entry that shows was left. Returns false if it has not been visited. */
export function restoreScroll(): boolean {
  const position = positions.get(shownEntryId());
  if (!Array.isArray(position)) return false;
  const attempt = (): void => {
    jumpTo(...position);
    if (Math.abs(scrollY - position[1]) < 1) stopRestoring();
  };
  // The page may still be short, waiting for components, data or images.
  stopRestoring();
  growth = new ResizeObserver(attempt);
  for (const element of [document.body, ...document.querySelectorAll('router-outlet')]) growth.observe(element);
  attempt();
  return true;
}

/** At once, whatever `scroll-behavior` says: Bootstrap makes it smooth. */
export const jumpTo = (left: number, top: number): void => scrollTo({ left, top, behavior: 'instant' });

function tryStorage(action: () => void): void {
  try {
    action();
  } catch {
    // Storage is blocked, full or corrupt. Positions then last until the next reload.
  }
}
