export interface Span {
  top: number;
  bottom: number;
}

/** The part of the screen through which a list is seen, and the element that scrolls it. */
export interface Viewport extends Span {
  scroller: Element;
}

/** The nearest element that scrolls up and down, from `element` outwards, or else the window. */
export function viewportOf(element: Element): Viewport {
  const { body, documentElement } = document;
  // Unless the root has an overflow of its own, that of the body is the window's.
  const outermost = getComputedStyle(documentElement).overflowY === 'visible' ? body : documentElement;
  for (let box: Element | null = element; box && box !== outermost; box = box.parentElement) {
    const scrolls = ['auto', 'scroll'].includes(getComputedStyle(box).overflowY);
    if (!scrolls || box.scrollHeight <= box.clientHeight + 1) continue;
    const top = box.getBoundingClientRect().top + box.clientTop;
    // Of a box that is taller than the window, no more than a window's height can be seen.
    const hidden = Math.max(0, Math.min(-top, box.clientHeight - innerHeight));
    return { scroller: box, top: top + hidden, bottom: top + hidden + Math.min(box.clientHeight, innerHeight) };
  }
  return { scroller: document.scrollingElement ?? documentElement, top: 0, bottom: innerHeight };
}

/** At once, whatever `scroll-behavior` says: Bootstrap makes it smooth. Returns whether there was a way to go. */
export function scrollBy({ scroller }: Viewport, distance: number): boolean {
  if (Math.abs(distance) < 0.5) return false;
  scroller.scrollBy({ top: distance, behavior: 'instant' });
  return true;
}

/** Scrolls as little as will show `span`, clear of the `scroll-padding` that a sticky heading needs. */
export function scrollIntoView(view: Viewport, span: Span): boolean {
  const { scrollPaddingTop, scrollPaddingBottom } = getComputedStyle(view.scroller);
  const toTop = span.top - view.top - (parseFloat(scrollPaddingTop) || 0);
  const toBottom = span.bottom - view.bottom + (parseFloat(scrollPaddingBottom) || 0);
  return scrollBy(view, Math.min(Math.floor(toTop), Math.max(0, Math.ceil(toBottom))));
}
