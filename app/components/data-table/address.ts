import ko, { type Observable, type WritableComputed } from 'knockout';
import { queryParam, route } from 'southpaw/router';
import type { View } from './row-source';
import type { Sort, SortKey } from './sorting';

/** A heading that sorts by a function, which needs a name to stand in the address. */
export interface Column {
  key: SortKey;
  name: string;
}

/** Keeps the page, the sort and the search in the address, as in `?page=2&sort=-price&q=bolt`. */
export function keepInAddress(
  { page, search, sort }: View,
  columns: () => Column[],
  prefix: string,
  first?: SortKey,
): void {
  const firstName = typeof first === 'string' ? first : '';
  const nameOf = ({ key, descending }: Sort): string => {
    const name = typeof key === 'string' ? key : columns().find((column) => column.key === key)?.name;
    return !name || (key === first && !descending) ? firstName : `${descending ? '-' : ''}${name}`;
  };
  const sortName = ko.pureComputed({
    read: () => (sort() ? nameOf(sort()!) : firstName),
    write(text: string) {
      const key = text.replace(/^-/, '');
      sort(key ? { key, descending: key !== text } : undefined);
    },
  });
  link(search, queryParam(`${prefix}q`, ''), '');
  link(page, queryParam(`${prefix}page`, 1), 1);
  link(sortName, queryParam(`${prefix}sort`, firstName), firstName);
}

/** Keeps two observables equal. At the start the address wins, if it has a value. */
function link<Value>(
  state: Observable<Value> | WritableComputed<Value>,
  param: WritableComputed<Value>,
  fallback: Value,
): void {
  if (param() === fallback) param(state());
  else state(param());
  ko.lifetime().own(param.subscribe((value) => value !== state() && state(value)));
  ko.lifetime().own(state.subscribe((value) => param(value)));
}

/** Gives a function that tells whether a change of address is being passed on to observables just now. */
export function watchNavigation(): () => boolean {
  let isNavigating = false;
  const start = (): void => {
    isNavigating = true;
    // After the runtime's own tasks, in which deferred observables notify.
    ko.tasks.schedule(() => queueMicrotask(() => (isNavigating = false)));
  };
  ko.lifetime().own(route.subscribe(start, undefined, 'beforeChange'));
  return () => isNavigating;
}
