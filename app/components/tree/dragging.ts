import ko from 'knockout';
import { viewportOf } from 'southpaw/plugins/virtual';
import type { Moves, Place } from './moves';
import type Tree from './tree';
import type { TreeItem } from './tree-item';

/** How far a pointer may slip, in pixels, before a mouse drags and a finger scrolls. */
const SLOP = 6;
/** How long a finger rests on a row to pick it up, in milliseconds. */
const HOLD_TIME = 250;
/** How long a drag rests on a shut branch to open it, in milliseconds. */
const OPEN_TIME = 700;
/** How near to the view's edge a drag scrolls it, in pixels. */
const EDGE = 24;

interface Drag {
  items: TreeItem[];
  x: number;
  y: number;
}

/** Drags rows by mouse, pen or finger. Pointer events serve all three, which the browser's own dragging does not. */
export class Dragging {
  readonly drag = ko.observable<Drag | undefined>();
  /** Where a drop would put them, if it is allowed there. */
  readonly place = ko.observable<Place | undefined>();
  private readonly lifetime = ko.lifetime();
  private arrivedAt = 0;

  constructor(
    private readonly tree: Tree,
    private readonly moves: Moves,
  ) {}

  /** Follows the pointer that has gone down on an item, until it is lifted. */
  watch(item: TreeItem, down: PointerEvent): void {
    // With jQuery on the page the event is jQuery's, which has no `isPrimary`.
    const { isPrimary } = (down as { originalEvent?: PointerEvent }).originalEvent ?? down;
    if (down.button || !isPrimary) return;
    const list = down.currentTarget as HTMLElement;
    const gesture = new AbortController();
    const signal = AbortSignal.any([gesture.signal, this.lifetime.signal]);
    const on = <Type extends keyof WindowEventMap>(type: Type, listener: (event: WindowEventMap[Type]) => void): void =>
      addEventListener(type, listener, { signal, capture: true });

    const begin = (): void => {
      if (signal.aborted) return;
      // The row with the focus stays in the page, and a touch would end with its row.
      this.tree.focus(item);
      this.moves.hold(item);
      this.drag({ items: this.moves.heldItems(), x: down.clientX, y: down.clientY });
      this.scrollAtEdges(list, signal, performance.now());
    };
    const end = (place?: Place): void => {
      gesture.abort();
      if (!this.drag()) return;
      swallowClick();
      this.drag(undefined);
      this.place(undefined);
      if (place) void this.moves.drop(place);
      else this.moves.release();
    };

    const isTouch = down.pointerType === 'touch';
    if (isTouch) setTimeout(begin, HOLD_TIME);
    on('pointermove', ({ pointerId, clientX: x, clientY: y }) => {
      if (pointerId !== down.pointerId) return;
      if (!this.drag()) {
        if (Math.hypot(x - down.clientX, y - down.clientY) < SLOP) return;
        if (isTouch) return end();
        begin();
      }
      this.drag({ ...this.drag()!, x, y });
      this.aim(list);
    });
    on('pointerup', ({ pointerId }) => pointerId === down.pointerId && end(this.place()));
    on('pointercancel', () => end());
    on('keydown', (event) => {
      if (event.key !== 'Escape' || !this.drag()) return;
      // Or it would also close a dialog around the tree.
      event.preventDefault();
      event.stopPropagation();
      end();
    });
    for (const type of ['dragstart', 'selectstart', 'contextmenu'] as const) {
      on(type, (event) => (type !== 'contextmenu' || isTouch ? event.preventDefault() : end()));
    }
  }

  private scrollAtEdges(list: HTMLElement, signal: AbortSignal, since: number): void {
    requestAnimationFrame(() => {
      if (signal.aborted) return;
      const { y } = this.drag()!;
      const { scroller, top, bottom } = viewportOf(list);
      const depth = Math.min(0, y - Math.max(top, 0) - EDGE) + Math.max(0, y - Math.min(bottom, innerHeight) + EDGE);
      const now = performance.now();
      if (depth) scroller.scrollBy({ top: (depth * Math.min(now - since, 50)) / 30, behavior: 'instant' });
      this.aim(list);
      this.scrollAtEdges(list, signal, now);
    });
  }

  private aim(list: HTMLElement): void {
    const { items, x, y } = this.drag()!;
    const place = this.placesAt(list, x, y).find((each) => this.moves.allows(items, each));
    const last = this.place();
    if (place?.item !== last?.item || place?.side !== last?.side) {
      this.arrivedAt = performance.now();
      this.place(place);
    }
    const isShut = place?.side === 'into' && place.item.isBranch && !place.item.isOpen && !place.item.state.failure;
    if (isShut && performance.now() - this.arrivedAt > OPEN_TIME) this.tree.outline.setOpen(place.item, true);
  }

  /** What the point may mean, the likeliest first. The room below the last row is the end of the top level. */
  private placesAt(list: HTMLElement, x: number, y: number): Place[] {
    const target = document.elementFromPoint(x, y);
    if (target === list) return [{ item: this.tree.outline.root(), side: 'into' }];
    const row = list.contains(target) && target!.closest('tree-node');
    if (!row) return [];
    const item: TreeItem = ko.dataFor(row);
    const { top, height } = row.getBoundingClientRect();
    const share = (y - top) / height;
    const beside: Place = { item, side: share < 0.5 ? 'before' : 'after' };
    if (!item.isFolder()) return [beside];
    const into: Place = { item, side: 'into' };
    return share < 0.25 || (share > 0.75 && !item.isOpen) ? [beside, into] : [into];
  }
}

/** Lifting the mouse after a drag is no click. A finger makes none, so the next press ends the wait. */
function swallowClick(): void {
  const over = new AbortController();
  const options = { signal: over.signal, capture: true };
  const swallow = (click: Event): void => {
    click.preventDefault();
    click.stopPropagation();
    over.abort();
  };
  addEventListener('click', (click) => click.detail && swallow(click), options);
  addEventListener('pointerdown', () => over.abort(), options);
}
