import ko, { type MaybeSubscribable, type Observable } from 'knockout';
import './sort-by';
import { sortItems, type Sort, type SortKey } from './sorting';

export interface DataTableParams<Item> {
  items: MaybeSubscribable<readonly Item[]>;
  /** Names the table for screen readers. */
  label?: string;
  /** The default is 10. */
  pageSize?: MaybeSubscribable<number>;
  /** What to sort by at first: the same name or function as a heading's `sortBy`. */
  sortBy?: SortKey;
  /** The text in the search box, if the caller needs it. */
  filter?: Observable<string>;
  /** The text that an item is found by. The default is all of its own strings and numbers. */
  searchText?: (item: Item) => string;
}

/** Each step is a computed of its own, so typing never sorts again and paging never filters again. */
export default class DataTable<Item> {
  readonly label: string;
  readonly filter: Observable<string>;
  readonly sort: Observable<Sort | undefined>;
  private readonly wantedPage = ko.observable(1);
  private readonly pageSize = ko.pureComputed((): number => Math.max(1, ko.unwrap(this.params.pageSize) ?? 10));

  private readonly sorted = ko.pureComputed((): readonly Item[] => {
    const [items, sort] = [ko.unwrap(this.params.items), this.sort()];
    return sort ? sortItems(items, sort) : items;
  });

  private readonly searchTexts = ko.pureComputed((): Map<Item, string> => {
    const { items, searchText = ownText } = this.params;
    return new Map(ko.unwrap(items).map((item) => [item, searchText(item).toLowerCase()]));
  });

  private readonly matches = ko.pureComputed((): readonly Item[] => {
    const words = this.filter().toLowerCase().match(/\S+/g);
    if (!words) return this.sorted();
    const texts = this.searchTexts();
    return this.sorted().filter((item) => words.every((word) => texts.get(item)?.includes(word)));
  });

  readonly pageCount = ko.pureComputed(() => Math.max(1, Math.ceil(this.matches().length / this.pageSize())));
  readonly page = ko.pureComputed(() => Math.min(this.wantedPage(), this.pageCount()));
  private readonly start = ko.pureComputed(() => (this.page() - 1) * this.pageSize());
  readonly rows = ko.pureComputed(() => this.matches().slice(this.start(), this.start() + this.pageSize()));

  readonly summary = ko.pureComputed((): string => {
    const counts = [this.start() + 1, this.start() + this.rows().length, this.matches().length];
    const [first, last, total] = counts.map((count) => count.toLocaleString());
    return this.rows().length ? `${first}–${last} of ${total}` : 'No rows';
  });

  constructor(private readonly params: DataTableParams<Item>) {
    this.label = params.label ?? 'Table';
    this.filter = params.filter ?? ko.observable('');
    this.sort = ko.observable<Sort | undefined>(params.sortBy ? { key: params.sortBy, descending: false } : undefined);
    ko.lifetime().own(this.filter.subscribe(() => this.goTo(1)));
    ko.lifetime().own(this.sort.subscribe(() => this.goTo(1)));
  }

  goTo(page: number): void {
    this.wantedPage(Math.max(1, page));
  }
}

function ownText(item: unknown): string {
  const values = item instanceof Object ? Object.values(item).map((value) => ko.unwrap(value)) : [item];
  return values.filter((value) => typeof value === 'string' || typeof value === 'number').join(' ');
}
