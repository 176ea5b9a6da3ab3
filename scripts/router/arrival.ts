import { createLiveRegion, moveFocus } from './focus';
import { jumpTo, type Scroller } from './scroll';
import { manageTitle, titleOf, type TitleFormat } from './title';
import type { Scroll } from './types';
import type { View } from './view';

export interface Arrival {
  /** The title in page.json, for a page that has none of its own. */
  title?: string;
  /** The document has just loaded, so the browser speaks and places the focus itself. */
  isFirst: boolean;
  /** The page lives on from the address before. */
  isKept: boolean;
  /** Only the data or the code is new, and the user stays where they are. */
  isQuiet?: boolean;
  pathChanged: boolean;
  /** Back, Forward or a reload led here. */
  followsHistory: boolean;
  scroll?: Scroll;
  fragment?: string;
}

/**
 * Does for a page what the browser does for a new document: title, scroll, focus and announcement.
 * Call it just before the swap. It resolves once the page has had its turn to render.
 */
export type Arrive = (view: View, arrival: Arrival) => Promise<void>;

export function createArrive(views: readonly View[], scroller: Scroller, formatTitle?: TitleFormat): Arrive {
  const followTitle = manageTitle(formatTitle);
  const liveRegion = createLiveRegion();
  let arriving: View | undefined;

  function present(view: View, arrival: Arrival): void {
    const { isFirst, isKept, isQuiet, pathChanged } = arrival;
    if (isQuiet) return isKept ? undefined : scroller.keep();
    placeScroll(scroller, arrival);
    if (isFirst || (isKept && !pathChanged)) return;

    liveRegion.textContent = titleOf(view, views, arrival.title) ?? document.title;
    const outlet = view.host?.parentElement;
    const focused = document.activeElement;
    // A new page may have placed the focus itself. A page that lives on keeps it, unless the focused element is gone.
    if (outlet && (isKept ? focused === document.body : !outlet.contains(focused))) moveFocus(view.heading ?? outlet);
  }

  return async (view, arrival) => {
    const readTitle = (): string | undefined => titleOf(view, views, arrival.title);
    arriving = view;
    followTitle();
    let rendered = false;
    const onRendered = (view.onRendered = () => {
      followTitle(readTitle);
      // A later rendering is a hot swap or a retry, which should leave the user where they are.
      if (!rendered) present(view, arrival);
      rendered = true;
    });
    if (arrival.isKept) queueMicrotask(onRendered);
    await new Promise((resolve) => setTimeout(resolve));
    if (arriving !== view || view.onRendered !== onRendered) return;
    // With deferred updates, the heading may have got its data only now.
    followTitle(readTitle);
    // The view threw, or is waiting for something of its own.
    if (!rendered) present(view, arrival);
  };
}

function placeScroll(scroller: Scroller, { isFirst, isKept, followsHistory, scroll, fragment }: Arrival): void {
  if (followsHistory && scroller.restore()) return;
  if (scroll === 'keep') return isKept ? undefined : scroller.keep();
  if (scroll === 'reset' || (!isKept && !isFirst)) jumpTo(0, 0);
  if (fragment !== undefined) scroller.toFragment(fragment);
}
