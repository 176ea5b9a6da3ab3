import type { Observable, Subscribable, WritableComputed } from 'knockout';
import type { Sort } from './sorting';

/** What the user has asked the table for. */
export interface View {
  /** Counts from 1. */
  page: WritableComputed<number>;
  pageSize: Subscribable<number>;
  sort: WritableComputed<Sort | undefined>;
  search: Observable<string> | WritableComputed<string>;
}

/** The rows that are showing, and their place among all that match the search. */
export interface Slice<Item> {
  items: readonly Item[];
  /** The index of the first row. */
  start: number;
  total: number;
}

/** Where a table's rows come from: an array, or a server. */
export interface RowSource<Item> {
  slice(): Slice<Item>;
  /** All the items that are at hand, on whatever page. */
  known(): readonly Item[];
  busy?(): boolean;
  /** Why the rows did not come. */
  failure?(): string | undefined;
  retry?(): void;
}

export function countPages(total: number, pageSize: number): number {
  return Math.max(1, Math.ceil(total / pageSize));
}

/** The index of a page's first row. The size may be `Infinity`. */
export function startOfPage(page: number, pageSize: number): number {
  return page === 1 ? 0 : (page - 1) * pageSize;
}
