import ko, { type MaybeSubscribable, type Observable } from 'knockout';
import { t } from 'southpaw/i18n';
import 'southpaw/plugins/virtual';
import { readerOf, type Member } from '../../shared/reader';
import { arrayRows } from './array-rows';
import { countPages, type RowSource, type View } from './row-source';
import { Selection } from './selection';
import { serverRows, type LoadPage } from './server-rows';
import './sort-by';
import './table-row';
import type { RowExtras } from './table-row';
import { createView, type SortState, type ViewParams } from './view';

export type { LoadPage, PageAnswer, PageRequest } from './server-rows';
export type { Sort } from './sorting';

export interface DataTableParams<Item> extends ViewParams {
  /** All the rows. Give this or `load`. */
  items?: MaybeSubscribable<readonly Item[] | undefined>;
  /** Fetches one page of rows, sorted and searched. */
  load?: MaybeSubscribable<LoadPage<Item>>;
  /** With `load`: the page is fetched again whenever this changes. */
  refresh?: unknown;
  /** Names the table for screen readers. */
  label?: MaybeSubscribable<string>;
  /** With `items`: the text that an item is found by. The default is all of its own strings and numbers. */
  searchText?: (item: Item) => string;
  /** The ticked items. With it, the rows have checkboxes. */
  selected?: Observable<Item[]>;
  /** What tells that a fresh object is the same item. Its row and its tick then stay. */
  key?: Member<Item>;
}

export default class DataTable<Item> {
  readonly t = t;
  readonly label = ko.pureComputed((): string => ko.unwrap(this.params.label) ?? t('Table'));
  readonly filter: View['search'];
  readonly sort: SortState;
  readonly key: Member<Item> | undefined;
  readonly selection: Selection<Item> | undefined;
  private readonly view: View;
  private readonly source: RowSource<Item>;
  /** The element around the `<table>`, which scrolls. The template sets it. */
  frame: HTMLElement | undefined = undefined;

  readonly rows = ko.pureComputed((): readonly Item[] => this.source.slice().items);
  readonly isEndless = ko.pureComputed((): boolean => this.view.pageSize() === Infinity);
  readonly page = ko.pureComputed((): number => Math.min(this.view.page(), this.pageCount()));
  readonly busy = ko.pureComputed((): boolean => this.source.busy?.() ?? false);

  readonly pageCount = ko.pureComputed((): number => {
    const counted = countPages(this.source.slice().total, this.view.pageSize());
    // A server may refuse the page that an old link names. The buttons then lead away from it.
    return this.error() ? Math.max(counted, this.view.page()) : counted;
  });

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
    // A list that scrolls starts again at its top.
    const view = createView(params, params.load, () => this.frame?.scrollTo({ top: 0, behavior: 'instant' }));
    this.view = view;
    this.filter = view.search;
    this.sort = view.sort;
    // A new item may have no key yet.
    const keyOf = (item: Item): unknown => readerOf(params.key)(item) ?? item;
    this.key = params.key ? keyOf : undefined;
    this.source = sourceOf(params, view);
    this.selection = params.selected ? new Selection(params.selected, keyOf, this.source) : undefined;
  }

  goTo(page: number): void {
    const next = Math.max(1, Math.min(page, this.pageCount()));
    if (next === this.page()) return;
    this.view.page(next);
    // On a phone the buttons are a screen below the first row.
    this.frame?.querySelector('thead')?.scrollIntoView({ block: 'nearest', behavior: 'instant' });
  }

  /** The button is about to go, so the focus moves to the rows. */
  retry(): void {
    this.frame?.focus();
    this.source.retry?.();
  }

  /** This button goes too. */
  clearSelection(): void {
    this.frame?.focus({ preventScroll: true });
    this.selection?.clear();
  }

  headerRow(): RowExtras | undefined {
    const { selection } = this;
    const checkbox = selection && {
      state: selection.pageState(),
      label: () => t('Select this page'),
      set: (isTicked: boolean) => selection.setPage(isTicked),
    };
    return this.isEndless() ? { checkbox, rowIndex: 1 } : checkbox && { checkbox };
  }

  bodyRow(item: Item, index: () => number): RowExtras | undefined {
    const { selection } = this;
    const checkbox = selection && {
      state: selection.has(item),
      label: (row: string) => t('Select {row}', { row }),
      set: (isTicked: boolean, isRange: boolean) => selection.setRow(item, isTicked, isRange),
    };
    return this.isEndless() ? { checkbox, rowIndex: index() + 2 } : checkbox && { checkbox };
  }
}

function sourceOf<Item>({ items, searchText, load, refresh }: DataTableParams<Item>, view: View): RowSource<Item> {
  if (items && !load) return arrayRows(view, items, searchText);
  if (load && !items) return serverRows(view, load, refresh);
  throw new Error('<data-table> needs either "items", an array, or "load", a function that fetches a page.');
}
