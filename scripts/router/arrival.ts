import ko from 'knockout';
import { announce, moveFocus } from './focus';
import { jumpTo, restoreScroll } from './scroll';
import { followTitle } from './title';
import type { View } from './view';

export interface Arrival {
  /** For a page that has no title of its own. */
  title?: string;
  /** The document has just loaded, so the browser speaks and places the focus itself. */
  isFirst: boolean;
  /** The page lives on from the address before. */
  isKept: boolean;
  pathChanged: boolean;
  /** Back, Forward or a reload led here. */
  followsHistory: boolean;
}

let arriving: View | undefined;

/**
 * Does for a page what the browser does for a new document: title, scroll, focus and announcement.
 * Call it just before the swap. It resolves once the page has had its turn to render.
 */
export async function arrive(view: View, arrival: Arrival): Promise<void> {
  arriving = view;
  followTitle();
  let rendered = false;
  view.onRendered = () => {
    // A later rendering is a hot swap or a retry, which should leave the user where they are.
    if (rendered) followTitle(() => titleOf(view, arrival));
    else present(view, arrival);
    rendered = true;
  };
  if (arrival.isKept) queueMicrotask(view.onRendered);
  await new Promise((resolve) => setTimeout(resolve));
  // It threw, or is waiting for something of its own.
  if (!rendered && arriving === view) present(view, arrival);
}

function present(view: View, arrival: Arrival): void {
  const { isFirst, isKept, pathChanged, followsHistory } = arrival;
  followTitle(() => titleOf(view, arrival));
  if (!(followsHistory && restoreScroll()) && !isKept && !isFirst) jumpTo(0, 0);
  if (isFirst || (isKept && !pathChanged)) return;

  announce(titleOf(view, arrival) ?? document.title);
  const outlet = view.host?.parentElement;
  const focused = document.activeElement;
  // A new page may have placed the focus itself. A page that lives on keeps it, unless its holder is gone.
  if (outlet && (isKept ? focused === document.body : !outlet.contains(focused))) moveFocus(headingOf(view) ?? outlet);
}

const headingOf = (view: View): HTMLElement | null | undefined => view.host?.parentElement?.querySelector('h1');

function titleOf(view: View, arrival: Arrival): string | undefined {
  const own = ko.unwrap(view.instance?.title);
  return (typeof own === 'string' && own) || arrival.title || headingOf(view)?.textContent?.trim();
}
