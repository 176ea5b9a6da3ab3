import ko, { type MaybeSubscribable, type Observable } from 'knockout';
import { t } from 'southpaw/i18n';
import { arrayRows } from './array-rows';
import { countPages, type RowSource, type View } from './row-source';
import { ServerRows, type LoadPage } from './server-rows';
import './sort-by';
import type { Sort, SortKey } from './sorting';

export type { PageAnswer, PageRequest } from './server-rows';

export interface DataTableParams<Item> {
  /** All the rows. Give this or `load`. */
  items?: MaybeSubscribable<readonly Item[]>;
  /** Fetches one page of rows, sorted and searched. */
  load?: MaybeSubscribable<LoadPage<Item>>;
  /** With `load`: the page is fetched again whenever this changes. */
  refresh?: unknown;
  /** Names the table for screen readers. */
  label?: MaybeSubscribable<string>;
  /** The default is 10. */
  pageSize?: MaybeSubscribable<number>;
  /** What to sort by at first: the same name or function as a heading's `sortBy`. */
  sortBy?: SortKey;
  /** The text in the search box, if the caller needs it. */
  filter?: Observable<string>;
  /** With `items`: the text that an item is found by. The default is all of its own strings and numbers. */
  searchText?: (item: Item) => string;
}

export default class DataTable<Item> {
  readonly t = t;
  readonly label = ko.pureComputed((): string => ko.unwrap(this.params.label) ?? t('Table'));
  readonly filter: Observable<string>;
  readonly sort: Observable<Sort | undefined>;
  private readonly source: RowSource<Item>;
  private readonly wantedPage = ko.observable(1);
  private readonly pageSize = ko.pureComputed((): number => Math.max(1, ko.unwrap(this.params.pageSize) ?? 10));

  readonly rows = ko.pureComputed((): readonly Item[] => this.source.slice().items);
  readonly pageCount = ko.pureComputed((): number => countPages(this.source.slice().total, this.pageSize()));
  readonly page = ko.pureComputed(() => Math.min(this.wantedPage(), this.pageCount()));
  readonly busy = ko.pureComputed((): boolean => this.source.busy?.() ?? false);

  readonly error = ko.pureComputed((): string => {
    const reason = this.source.failure?.();
    return reason === undefined ? '' : t('Did not load: {reason}', { reason });
  });

  readonly summary = ko.pureComputed((): string => {
    if (this.busy()) return t('Loading…');
    if (this.error()) return '';
    const { items, start, total } = this.source.slice();
    return items.length
      ? t('{first}–{last} of {total}', { first: start + 1, last: start + items.length, total })
      : t('No rows');
  });

  constructor(private readonly params: DataTableParams<Item>) {
    this.filter = params.filter ?? ko.observable('');
    this.sort = ko.observable<Sort | undefined>(params.sortBy ? { key: params.sortBy, descending: false } : undefined);
    ko.lifetime().own(this.filter.subscribe(() => this.wantedPage(1)));
    ko.lifetime().own(this.sort.subscribe(() => this.wantedPage(1)));
    this.source = sourceOf(params, {
      page: this.wantedPage,
      pageSize: this.pageSize,
      sort: this.sort,
      search: this.filter,
    });
  }

  goTo(page: number): void {
    this.wantedPage(Math.max(1, Math.min(page, this.pageCount())));
  }

  /** The Retry button is about to go, so the focus moves to the rows. */
  retry({ currentTarget }: Event): void {
    (currentTarget as Element).closest('.data-table')?.querySelector<HTMLElement>('.table-responsive')?.focus();
    this.source.retry?.();
  }
}

function sourceOf<Item>({ items, searchText, load, refresh }: DataTableParams<Item>, view: View): RowSource<Item> {
  if (items && !load) return arrayRows(view, items, searchText);
  if (load && !items) return new ServerRows(view, load, refresh);
  throw new Error('<data-table> needs either "items", an array, or "load", a function that fetches a page.');
}
