import ko, { type BindingContext, type Observable } from 'knockout';
import { Spacer } from './spacer';
import type { Span } from './viewport';

/** The nodes of one item, between a pair of comments. */
export class Row {
  /** Stands for the items between the row before and this one. */
  readonly spacer: Spacer;
  item: unknown;
  key: unknown;
  private readonly end: Node | null;

  constructor(
    private readonly start: Comment,
    /** Its place among the rows in the page. */
    readonly position: Observable<number>,
    /** Its place among all the items: the `$index` that its bindings see. */
    readonly index: Observable<number>,
    watcher: IntersectionObserver,
  ) {
    this.spacer = new Spacer(start, watcher);
    this.end = (ko.virtualElements.childNodes(start).at(-1) ?? start).nextSibling;
  }

  hasFocus(): boolean {
    return this.elements().some((element) => element.contains(document.activeElement));
  }

  /** Nothing if the row shows nothing. */
  bounds(): Span | undefined {
    const boxes = this.elements()
      .map((element) => element.getBoundingClientRect())
      .filter((box) => box.height);
    return boxes[0] && { top: boxes[0].top, bottom: Math.max(...boxes.map((box) => box.bottom)) };
  }

  private elements(): Element[] {
    const elements: Element[] = [];
    for (let node = this.start.nextSibling; node && node !== this.end; node = node.nextSibling) {
      if (node instanceof Element && !this.spacer.is(node)) elements.push(node);
    }
    return elements;
  }
}

export interface RowOptions {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a binding's type cannot be generic in its items
  key?: string | ((item: any) => unknown);
  as?: string;
}

export function keyOf(raw: unknown, { key }: RowOptions): unknown {
  if (!key) return raw;
  const item = ko.unwrap(raw) as Record<string, unknown> | undefined;
  return ko.unwrap(typeof key === 'function' ? key(item) : item?.[key]);
}

/** The list that is making rows at this moment. */
let rendering: { adopt(start: Comment, context: BindingContext): BindingContext } | undefined;

/** Wraps each row, to tell the list of it and to give it the `$index` of its item. */
ko.bindingHandlers['virtualList.row'] = {
  init(start: Comment, _value, _allBindings, _viewModel, context) {
    ko.applyBindingsToDescendants(rendering!.adopt(start, context), start);
    return { controlsDescendantBindings: true };
  },
};
ko.virtualElements.allowedBindings['virtualList.row'] = true;

/** The rows that are in the page. The `template` binding makes, moves and removes them, as it does for `foreach`. */
export class Rows {
  /** From top to bottom. */
  list: Row[] = [];
  /** Stands for the items after the last row. */
  readonly endSpacer: Spacer;
  private readonly live = new Set<Row>();
  private readonly region = document.createComment('ko');

  constructor(
    container: Node,
    private readonly context: BindingContext,
    private readonly watcher: IntersectionObserver,
  ) {
    const end = document.createComment('/ko');
    const template = document.createElement('div');
    const content = [...ko.virtualElements.childNodes(container)];
    template.append(document.createComment("ko 'virtualList.row': true"), ...content, end.cloneNode());
    ko.virtualElements.setDomNodeChildren(container, [this.region, end]);
    this.endSpacer = new Spacer(end, watcher);
    ko.bindingHandlers.template.init(this.region, () => ({ nodes: template.childNodes }));
  }

  shows(items: readonly unknown[], indexes: number[]): boolean {
    const isShown = (row: Row, at: number): boolean => row.index() === indexes[at] && row.item === items[indexes[at]];
    return this.list.length === indexes.length && this.list.every(isShown);
  }

  /** Shows the items at these indexes, which ascend. */
  show(items: readonly unknown[], indexes: number[], options: RowOptions): void {
    if (this.shows(items, indexes)) return;
    const { key, as } = options;
    const outer = rendering;
    rendering = { adopt: (start, context) => this.adopt(start, context, indexes, as) };
    try {
      // Called directly, as the rows are measured next, even in an app that defers its updates.
      const value = { foreach: indexes.map((index) => items[index]), key, as, includeDestroyed: true };
      ko.bindingHandlers.template.update(this.region, () => value, undefined!, this.context.$data, this.context);
    } finally {
      rendering = outer;
      this.list = [...this.live].sort((a, b) => a.position() - b.position());
    }
    for (const row of this.list) {
      row.item = items[indexes[row.position()]];
      row.key = keyOf(row.item, options);
      row.index(indexes[row.position()]);
    }
  }

  private adopt(start: Comment, context: BindingContext, indexes: number[], as?: string): BindingContext {
    const position = context.$index!;
    const row = new Row(start, position, ko.observable(indexes[position()]), this.watcher);
    this.live.add(row);
    ko.utils.domNodeDisposal.addDisposeCallback(start, () => {
      this.live.delete(row);
      row.spacer.remove();
    });
    return context.extend({ $index: row.index, ...(as && { [`${as}Index`]: row.index }) });
  }
}
