import ko, { type Observable } from 'knockout';
import type { RowSource } from './row-source';

/** The ticked items. They are known by key, so they stay ticked on other pages and through a refetch. */
export class Selection<Item> {
  private readonly keys = ko.pureComputed(() => new Set(this.items().map(this.keyOf)));
  /** The key of the row that was ticked last, where a range starts. */
  private anchor: unknown;

  constructor(
    private readonly selected: Observable<Item[]>,
    private readonly keyOf: (item: Item) => unknown,
    private readonly source: RowSource<Item>,
  ) {
    if (!ko.isWritableObservable(selected)) throw new Error('<data-table> needs an observable array as "selected".');
    ko.lifetime().own(ko.computed(() => this.takeFreshItems(source.known())));
  }

  items(): readonly Item[] {
    return this.selected() ?? [];
  }

  has(item: Item): boolean {
    return this.keys().has(this.keyOf(item));
  }

  /** Whether the page's rows are ticked. */
  pageState(): boolean | 'mixed' {
    const [rows, keys] = [this.source.slice().items, this.keys()];
    const count = keys.size && rows.filter((row) => keys.has(this.keyOf(row))).length;
    return count === 0 ? false : count === rows.length || 'mixed';
  }

  setPage(isTicked: boolean): void {
    this.set(this.source.slice().items, isTicked);
  }

  /** With `isRange`, also the rows between this one and the one that was ticked last. */
  setRow(item: Item, isTicked: boolean, isRange: boolean): void {
    const rows = this.source.slice().items;
    const end = rows.indexOf(item);
    const start = isRange ? rows.findIndex((row) => this.keyOf(row) === this.anchor) : -1;
    this.anchor = this.keyOf(item);
    this.set(start < 0 ? [item] : rows.slice(Math.min(start, end), Math.max(start, end) + 1), isTicked);
  }

  clear(): void {
    this.selected([]);
  }

  private set(items: readonly Item[], isTicked: boolean): void {
    const keys = new Set(items.map(this.keyOf));
    const others = this.items().filter((item) => !keys.has(this.keyOf(item)));
    this.selected(isTicked ? others.concat(items) : others);
  }

  /** A bulk action should see the same data as the rows show. */
  private takeFreshItems(known: readonly Item[]): void {
    const stale = this.selected.peek() ?? [];
    if (stale.length === 0) return;
    const byKey = new Map(known.map((item) => [this.keyOf(item), item]));
    const fresh = stale.map((item) => byKey.get(this.keyOf(item)) ?? item);
    if (fresh.some((item, index) => item !== stale[index])) this.selected(fresh);
  }
}
