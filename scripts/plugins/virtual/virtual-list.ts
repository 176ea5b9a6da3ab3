import type { BindingContext } from 'knockout';
import { keyOf, type Row, type RowOptions, Rows } from './rows';
import { scrollBy, scrollIntoView, type Span, type Viewport, viewportOf } from './viewport';

/** A list this short is in the page whole, where it can be searched and printed. */
const SHORT_LIST = 100;
/** How far beyond the viewport there are rows, in pixels. */
const OVERSCAN = 120;
/** The height that all left-out rows share at most. Browsers cut an element off at 11 to 33 million pixels. */
const MAX_HEIGHT = 5_000_000;
/** The height of a row until one has been measured. */
const FIRST_GUESS = 32;
/** Each pass learns from the rows that the one before it has measured. */
const MAX_PASSES = 4;

export interface Content extends RowOptions {
  items: readonly unknown[];
  /** Items whose rows stay in the page, however far from the view. */
  kept: unknown[];
}

/** A place in the list, and where on the screen it is to stay. Row 7 reaches from position 7 to 8. */
interface Anchor {
  position: number;
  y: number;
  view: Viewport;
  /** Set when rows have changed their height since it was found. */
  isRepeat?: boolean;
}

/** What is done again once new rows have their content. */
interface Repeat {
  anchor?: Anchor;
  scroll?: () => void;
}

const clamp = (value: number, min: number, max: number): number => Math.max(min, Math.min(max, value));

/**
 * Keeps the rows near the viewport in the page, between spacers.
 *
 * No heights are stored: a row that is left out counts as an average one. Each pass notes which row is where on the
 * screen, renders the rows around it, and sizes the spacers above so that this row has not moved. So scrolling is
 * exact with rows of any height, and also when the spacers are squeezed to fit in `MAX_HEIGHT`.
 */
export class VirtualList {
  private content: Content = { items: [], kept: [] };
  private readonly rows: Rows;
  private readonly watcher = new IntersectionObserver(() => this.refresh());
  private readonly listeners = new AbortController();
  private readonly measured = { rows: 0, height: 0, smallest: Infinity };
  /** How many items there were when the rows were last rendered. */
  private count = 0;
  private passesLeft = 0;
  private pending: Repeat | undefined;

  constructor(
    private readonly container: Node,
    context: BindingContext,
  ) {
    this.rows = new Rows(container, context, this.watcher);
    this.watcher.observe(this.parent);
    const onScroll = ({ target }: Event): void => {
      if (this.count <= SHORT_LIST || !(target as Node).contains(container)) return;
      this.pending = undefined;
      this.refresh();
    };
    document.addEventListener('scroll', onScroll, { capture: true, signal: this.listeners.signal });
  }

  dispose(): void {
    this.watcher.disconnect();
    this.listeners.abort();
  }

  show(content: Content): void {
    this.content = content;
    this.refresh();
  }

  /** The item must be among those that are kept. */
  scrollTo(item: unknown): void {
    const key = keyOf(item, this.content);
    const scroll = (): void => {
      const bounds = this.rows.list.find((row) => row.key === key)?.bounds();
      if (bounds && scrollIntoView(viewportOf(this.parent), bounds)) this.refresh();
    };
    scroll();
    this.checkLater({ scroll });
  }

  /** Whether the list scrolls with the window, and is out of its view. */
  isOffPage(): boolean {
    const { top, bottom } = this.parent.getBoundingClientRect();
    return (top >= innerHeight || bottom <= 0) && viewportOf(this.parent).scroller === document.scrollingElement;
  }

  private get parent(): HTMLElement {
    return this.container instanceof HTMLElement ? this.container : this.container.parentElement!;
  }

  /** The height that a spacer has for each row that it stands for. */
  private get pitch(): number {
    const { rows, height } = this.measured;
    return Math.min(rows ? height / rows : FIRST_GUESS, MAX_HEIGHT / this.content.items.length);
  }

  private refresh(anchor?: Anchor): void {
    // A row's bindings may change the items while it is being made.
    const isRunning = this.passesLeft > 0;
    this.passesLeft = MAX_PASSES;
    if (isRunning) return;
    try {
      for (; this.passesLeft > 0 && !this.listeners.signal.aborted; this.passesLeft--) {
        const { content } = this;
        if (Math.max(content.items.length, this.count) <= SHORT_LIST) this.render(content, [...content.items.keys()]);
        else if (!this.pass((anchor ??= this.findAnchor())) && content === this.content) continue;
        if (content === this.content) break;
        anchor = undefined;
      }
    } finally {
      this.passesLeft = 0;
    }
    if (anchor) this.checkLater({ anchor });
  }

  /** Components in new rows fill in a microtask later. Then, still before the browser paints, the work is repeated. */
  private checkLater(work: Repeat): void {
    const { scroller } = work.anchor?.view ?? viewportOf(this.parent);
    const shape = (): string => JSON.stringify(this.extent());
    const before = { shape: shape(), scrollTop: scroller.scrollTop };
    const pending = (this.pending = { ...this.pending, ...work });
    queueMicrotask(() => {
      if (this.pending !== pending) return;
      this.pending = undefined;
      if (scroller.scrollTop === before.scrollTop && shape() !== before.shape) {
        this.refresh(pending.anchor && { ...pending.anchor, isRepeat: true });
        pending.scroll?.();
        if (this.pending) return this.checkLater({ scroll: pending.scroll });
      }
      // The browser takes over again, for what grows later, such as an image.
      this.parent.style.overflowAnchor = '';
    });
  }

  /** Returns whether the rows now fill the viewport. */
  private pass(anchor: Anchor): boolean {
    const { content, rows } = this;
    const { view } = anchor;
    const count = content.items.length;
    const anchorIndex = Math.min(Math.floor(anchor.position), count - 1);
    const [first, end] = this.rangeAround(anchorIndex, anchor.y, view);
    const near = Array.from({ length: end - first }, (_, offset) => first + offset);
    const indexes = [...new Set([...near, ...this.keptIndexes(anchorIndex)])].sort((a, b) => a - b);
    // Fast path: most scroll events and key presses change no row, and need no layout.
    const isSame = count === this.count && rows.shows(content.items, indexes);
    if (isSame && !anchor.isRepeat && this.measured.rows && this.covers(view)) return true;

    // Until the spacers are right the list must not get shorter, or the browser would scroll.
    rows.endSpacer.resize(height(this.extent() ?? view));
    this.render(content, indexes);
    this.sizeSpacers(anchorIndex);
    this.measure(rows.list.filter((row) => row.index() >= first && row.index() < end));
    this.holdInPlace(anchor, anchorIndex);
    return this.covers(view);
  }

  private covers(view: Span): boolean {
    const spacers = [...this.rows.list.map((row) => row.spacer), this.rows.endSpacer].map((spacer) => spacer.bounds());
    return !spacers.some((spacer) => spacer && spacer.bottom > view.top && spacer.top < view.bottom);
  }

  private render(content: Content, indexes: number[]): void {
    this.count = content.items.length;
    this.rows.show(content.items, indexes, content);
  }

  /** Where the list starts and ends on the screen. Nothing if it is hidden. */
  private extent(): Span | undefined {
    const { list, endSpacer } = this.rows;
    const start = list[0]?.spacer.bounds() ?? list[0]?.bounds() ?? endSpacer.bounds();
    const end = endSpacer.bounds() ?? list.at(-1)?.bounds();
    return start && end && end.bottom > start.top ? { top: start.top, bottom: end.bottom } : undefined;
  }

  private findAnchor(): Anchor {
    const count = this.content.items.length;
    // The browser's own scroll anchoring would correct each move a second time.
    this.parent.style.overflowAnchor = 'none';
    // With its full height, the list shows which of its ancestors scrolls.
    if (this.count <= SHORT_LIST) this.rows.endSpacer.resize((count - this.count) * this.pitch);
    const view = viewportOf(this.parent);
    const extent = this.extent() ?? view;
    if (extent.top >= view.top) return { position: 0, y: extent.top, view };

    const shown = this.rows.list.flatMap((row) => {
      const bounds = row.bounds();
      return bounds ? [{ ...bounds, index: row.index(), key: row.key }] : [];
    });
    const at = shown.findIndex(({ top, bottom }) => bottom > view.top && top < view.bottom);
    const jumpedToEnd = extent.bottom <= view.bottom + 1 && this.rows.endSpacer.bounds();
    let anchor: Anchor;
    if (at >= 0 && !jumpedToEnd) {
      // The view follows a row that has moved along with the next, as after an insert above. After a sort it stays.
      const moved = this.indexOf(shown[at].key, shown[at].index);
      const follows = moved >= 0 && shown[at + 1] && this.hasKeyAt(moved + 1, shown[at + 1].key);
      anchor = { position: follows ? moved : shown[at].index, y: shown[at].top, view };
    } else {
      // After a jump, a spacer is in view. The point that is read goes from its top to its bottom as the list scrolls.
      const progress = Math.min(1, (view.top - extent.top) / Math.max(1, extent.bottom - extent.top - height(view)));
      const y = extent.top + progress * height(extent);
      const above = shown.findLast(({ bottom }) => bottom <= y) ?? { index: -1, bottom: extent.top };
      const below = shown.find(({ bottom }) => bottom > y) ?? { index: this.count, top: extent.bottom };
      const share = Math.min(1, (y - above.bottom) / Math.max(1, below.top - above.bottom));
      anchor = { position: above.index + 1 + share * (below.index - above.index - 1), y, view };
    }
    return anchor.position < count || count === this.count ? anchor : { position: count, y: view.bottom, view };
  }

  /** The indexes that fill the viewport even if all rows are as small as the smallest so far. The end is exclusive. */
  private rangeAround(index: number, y: number, view: Viewport): [first: number, end: number] {
    const count = this.content.items.length;
    if (count <= SHORT_LIST) return [0, count];
    const smallest = this.measured.rows ? this.measured.smallest : FIRST_GUESS;
    const rowsIn = (distance: number): number => Math.ceil((clamp(distance, 0, height(view)) + OVERSCAN) / smallest);
    // An odd row follows the spacer, so that stripes by `:nth-child` stay on the same rows.
    const first = (index - rowsIn(y - view.top) - 1) | 1;
    return [Math.max(0, first), Math.min(count, index + rowsIn(view.bottom - y))];
  }

  private keptIndexes(near: number): number[] {
    const { content, rows } = this;
    const focused = rows.list.filter((row) => row.hasFocus()).map((row) => row.item);
    const indexOf = (item: unknown): number => {
      const key = keyOf(item, content);
      const row = rows.list.find((each) => each.key === key);
      if (row) return this.indexOf(key, row.index());
      // Far faster than a search by key, and mostly enough.
      const index = content.items.indexOf(item);
      return index >= 0 ? index : this.indexOf(key, near);
    };
    return [...focused, ...content.kept].map(indexOf).filter((index) => index >= 0);
  }

  /** Searches outwards, as an item is mostly where it was. */
  private indexOf(key: unknown, near: number): number {
    const reach = Math.max(near + 1, this.content.items.length - near);
    for (let distance = 0; distance < reach; distance++) {
      if (this.hasKeyAt(near + distance, key)) return near + distance;
      if (this.hasKeyAt(near - distance, key)) return near - distance;
    }
    return -1;
  }

  private hasKeyAt(index: number, key: unknown): boolean {
    const { items } = this.content;
    return index >= 0 && index < items.length && keyOf(items[index], this.content) === key;
  }

  /** Sizes the spacer before each row. Those above the anchor share `extra` pixels. */
  private sizeSpacers(anchorIndex: number, extra = 0): void {
    const pitchAbove = this.pitch + extra / (this.missingAbove(anchorIndex) || 1);
    let next = 0;
    for (const row of this.rows.list) {
      row.spacer.resize((row.index() - next) * (row.index() <= anchorIndex ? pitchAbove : this.pitch));
      next = row.index() + 1;
    }
  }

  private missingAbove(index: number): number {
    return index - this.rows.list.findIndex((row) => row.index() === index);
  }

  /** Learns from rows that follow one another, with the margins between them. */
  private measure(run: Row[]): void {
    const spans = run.flatMap((row) => row.bounds() ?? []);
    if (!spans.length) return;
    this.measured.rows += run.length;
    this.measured.height += spans.at(-1)!.bottom - spans[0].top;
    this.measured.smallest = Math.min(this.measured.smallest, ...spans.map(height));
  }

  /**
   * Puts the anchor back where it was. The spacers take up the difference if it is small, since to set the scroll
   * position would stop a scroll that is under way.
   */
  private holdInPlace({ position, y, view }: Anchor, index: number): void {
    const { list, endSpacer } = this.rows;
    const row = list.find((each) => each.index() === index);
    const shift = (): number => {
      const bounds = row?.bounds();
      return bounds ? bounds.top + (position - index) * height(bounds) - y : 0;
    };
    this.sizeSpacers(index);
    const shifted = shift();
    const fits = Math.abs(shifted) <= (this.missingAbove(index) * this.pitch) / 2;
    if (fits) this.sizeSpacers(index, -shifted);
    endSpacer.resize((this.count - 1 - (list.at(-1)?.index() ?? -1)) * this.pitch);
    if (!fits) scrollBy(view, shift());
  }
}

function height({ top, bottom }: Span): number {
  return bottom - top;
}
