import ko, { type ObservableArray } from 'knockout';
import type { SortableOptions } from './settings';

const lists = new WeakMap<Node, List>();

/** One `sortable` binding: an element, the array that it shows, and the rows that stand for its items. */
export class List {
  private readonly liveRows = new WeakSet<Node>();

  constructor(
    readonly element: HTMLElement,
    readonly settings: () => SortableOptions,
  ) {
    lists.set(element, this);
    ko.utils.domNodeDisposal.addDisposeCallback(element, () => lists.delete(element));
  }

  static on(element: Node | null): List | undefined {
    return element ? lists.get(element) : undefined;
  }

  get data(): ObservableArray<unknown> {
    return this.settings().data as ObservableArray<unknown>;
  }

  get isEnabled(): boolean {
    return Boolean(ko.unwrap(this.settings().isEnabled));
  }

  get group(): string | undefined {
    return (ko.unwrap(this.settings().connectClass) as string | false) || undefined;
  }

  get allowsDrop(): boolean {
    const { allowDrop } = this.settings();
    if (ko.isObservable(allowDrop)) return Boolean(allowDrop());
    return Boolean(typeof allowDrop === 'function' ? allowDrop(this.data) : allowDrop);
  }

  /** Whether a row that comes from `source` may land here. */
  accepts(source: List): boolean {
    if (!this.isEnabled) return false;
    return source === this || (this.group !== undefined && this.group === source.group && this.allowsDrop);
  }

  /** This list and those that share its class, in the order of the page. */
  connected(): List[] {
    if (!this.group) return [this];
    const candidates = (this.element.getRootNode() as ParentNode).querySelectorAll('[data-sortable]');
    return [...candidates].flatMap((element) => List.on(element) ?? []).filter((list) => list.group === this.group);
  }

  adopt(row: HTMLElement): void {
    this.liveRows.add(row);
    ko.utils.domNodeDisposal.addDisposeCallback(row, () => this.liveRows.delete(row));
  }

  /** False for a row that lingers after its item has gone, and for anything that SortableJS or a drag has put here. */
  owns(node: Node): boolean {
    return this.liveRows.has(node);
  }

  rows(): HTMLElement[] {
    return [...this.element.children].filter((child) => this.owns(child)) as HTMLElement[];
  }

  /** For each row, the index of its item. They differ once `foreach` hides destroyed items. */
  itemIndexes(): number[] {
    const { includeDestroyed = !ko.options.foreachHidesDestroyed } = this.settings();
    const isShown = (item: unknown): boolean =>
      includeDestroyed || !ko.unwrap((item as { _destroy?: unknown })?._destroy);
    return (this.data.peek() ?? []).flatMap((item, index) => (isShown(item) ? index : []));
  }
}
