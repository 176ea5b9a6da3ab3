import { enterAnchor, findAnchor } from './fragment';

const STORAGE_KEY = 'southpaw.scroll';
/** More than the entries that a browser keeps for one tab. */
const MAX_STORED = 200;

type Position = [left: number, top: number];

export interface Scroller {
  /** Records where the page that shows is scrolled to. */
  remember(): void;
  /** Scrolls to where the history entry that shows was left. Returns false if it has not been visited. */
  restore(): boolean;
  /** Scrolls to where the page before this one was left. */
  keep(): void;
  /** Moves to the element that a fragment indicates, as soon as the page has it. */
  toFragment(fragment: string): void;
}

/** Takes scrolling over from the browser, which would restore it too early. Positions are stored by `currentKey`. */
export function createScroller(currentKey: () => string): Scroller {
  let positions = new Map<string, Position>();
  let lastPosition: Position = [0, 0];
  /** Ends the hold on a position, if there is one. */
  let release: (() => void) | undefined;

  history.scrollRestoration = 'manual';
  for (const type of ['wheel', 'pointerdown', 'keydown']) addEventListener(type, () => release?.(), true);
  tryStorage(() => (positions = new Map(JSON.parse(sessionStorage.getItem(STORAGE_KEY)!))));
  addEventListener('pagehide', () => {
    remember();
    tryStorage(() => sessionStorage.setItem(STORAGE_KEY, JSON.stringify([...positions].slice(-MAX_STORED))));
  });

  function remember(): void {
    release?.();
    lastPosition = [scrollX, scrollY];
    positions.set(currentKey(), lastPosition);
  }

  /**
   * Scrolls by `place` now, and again as the page grows with its components, data and images, until the user acts or
   * other code scrolls. Meanwhile the browser's scroll anchoring is off, as it would add what arrives above.
   */
  function hold(place: () => void): void {
    release?.();
    const { body, documentElement: root } = document;
    const anchoring = body.style.overflowAnchor;
    let top: number;
    const attempt = (): void => {
      place();
      top = scrollY;
    };
    const yieldToOthers = (): void => {
      const hasShrunk = scrollY < top && scrollY + 1 >= root.scrollHeight - root.clientHeight;
      if (Math.abs(scrollY - top) >= 1 && !hasShrunk) release?.();
    };
    const growth = new ResizeObserver(attempt);
    for (const element of [body, ...document.querySelectorAll('router-outlet')]) growth.observe(element);
    addEventListener('scroll', yieldToOthers);
    body.style.overflowAnchor = 'none';
    release = () => {
      release = undefined;
      growth.disconnect();
      removeEventListener('scroll', yieldToOthers);
      body.style.overflowAnchor = anchoring;
    };
    attempt();
  }

  return {
    remember,
    restore() {
      const position = positions.get(currentKey());
      if (!Array.isArray(position)) return false;
      hold(() => jumpTo(...position));
      return true;
    },
    keep: () => hold(() => jumpTo(...lastPosition)),
    toFragment(fragment) {
      let entered: HTMLElement | undefined;
      hold(() => {
        const anchor = findAnchor(fragment);
        if (anchor && !entered) enterAnchor((entered = anchor));
        anchor?.scrollIntoView({ behavior: 'instant' });
      });
    },
  };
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
