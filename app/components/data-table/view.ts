import ko, {
  type MaybeSubscribable,
  type Observable,
  type ObservableArray,
  type Subscribable,
  type WritableComputed,
} from 'knockout';
import { route } from 'southpaw/router';
import { keepInAddress, watchNavigation, type Column } from './address';
import type { View } from './row-source';
import type { Sort, SortKey } from './sorting';

type Writable<Value> = Observable<Value> | WritableComputed<Value>;

export interface ViewParams {
  /** Keeps `page`, `sort` and `q` in the address. A text is put before those names, for a second table. */
  query?: boolean | string;
  /** The page, from 1, if the caller needs it. */
  page?: Writable<number>;
  /** The default is 10. `Infinity` makes one list that scrolls. */
  pageSize?: MaybeSubscribable<number>;
  /** What the rows are sorted by, if the caller needs it. */
  sort?: Writable<Sort | undefined> | Writable<Sort>;
  /** What to sort by at first: the same name or function as a heading's `sortBy`. */
  sortBy?: SortKey;
  /** The text in the search box, if the caller needs it. */
  filter?: Writable<string>;
}

/** The headings' `$sort`. One that sorts by a function lists it in `columns`. */
export type SortState = View['sort'] & { columns: ObservableArray<Column> };

/** What the user has asked the table for. A new search, sort or `load` starts at the first page, and calls `onRestart`. */
export function createView(params: ViewParams, load: unknown, onRestart: () => void): View & { sort: SortState } {
  const [wantedPage, wantedSort] = [
    writable(params.page, 1),
    writable<Sort | undefined>(params.sort as never, undefined),
  ];
  const search = writable(params.filter, '');
  const [query, sortBy] = [ko.unwrap(params.query), ko.unwrap(params.sortBy) as SortKey | undefined];
  const firstSort = sortBy ? { key: sortBy, descending: false } : undefined;
  const pageSize = ko.pureComputed(() => Math.max(1, ko.unwrap(params.pageSize) ?? 10));
  const page = ko.pureComputed({
    read: () => (pageSize() === Infinity ? 1 : Math.max(1, Math.floor(wantedPage()) || 1)),
    write: (next: number) => void wantedPage(next),
  });
  const sort = ko.pureComputed({
    read: () => wantedSort() ?? firstSort,
    write: (next?: Sort) => void wantedSort(next),
  });
  sort.equalityComparer = (a, b) => a?.key === b?.key && a?.descending === b?.descending;
  const view = { page, pageSize, search, sort };

  const columns = ko.observableArray<Column>();
  const prefix = typeof query === 'string' ? query : '';
  if (query) keepInAddress(view, columns, prefix, sortBy);
  // The address has only a function's name, and the heading that has the function is bound later.
  const resolvedSort = ko.pureComputed({
    read() {
      const column = columns().find(({ name }) => name === sort()?.key);
      return column ? { ...sort()!, key: column.key } : sort();
    },
    write: (next?: Sort) => void sort(next),
  });
  resolvedSort.equalityComparer = sort.equalityComparer;

  // An address that changes the search and names a page, as after Back, means both.
  const isNavigating = query || ko.isComputed(params.page) ? watchNavigation() : () => false;
  const loader = ko.pureComputed(() => ko.unwrap(load));
  loader.equalityComparer = Object.is;
  const restart = (keepsPage = false): void => {
    if (!keepsPage && !isNavigating()) page(1);
    onRestart();
  };
  // A rate-limited search tells of the address's text when the navigation is long over.
  const isFromAddress = (text: string): boolean => !!query && text === (route().query.get(`${prefix}q`) ?? '');
  ko.lifetime().own(search.subscribe((text) => restart(isFromAddress(text))));
  for (const input of [sort, loader] as Subscribable[]) ko.lifetime().own(input.subscribe(() => restart()));
  return { ...view, sort: Object.assign(resolvedSort, { columns }) };
}

/** The caller's observable, or else one of the table's own. */
function writable<Value>(given: Writable<Value> | undefined, initial: Value): Writable<Value> {
  return ko.isObservable(given) ? given : ko.observable((given as Value | undefined) ?? initial);
}
