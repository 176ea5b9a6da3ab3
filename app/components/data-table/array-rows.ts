import ko, { type MaybeSubscribable } from 'knockout';
import { search } from '../../shared/search';
import { countPages, startOfPage, type RowSource, type Slice, type View } from './row-source';
import { sortItems } from './sorting';

/** Sorts, searches and pages an array. Each step is a computed, so typing never sorts again and paging never searches. */
export function arrayRows<Item>(
  view: View,
  array: MaybeSubscribable<readonly Item[] | undefined>,
  searchText: (item: Item) => string = ownText,
): RowSource<Item> {
  const items = (): readonly Item[] => ko.unwrap(array) ?? [];
  const sorted = ko.pureComputed((): readonly Item[] => {
    const sort = view.sort();
    return sort ? sortItems(items(), sort) : items();
  });
  const matches = search(items, view.search, searchText, sorted);

  const slice = ko.pureComputed((): Slice<Item> => {
    const [total, size] = [matches().length, view.pageSize()];
    const start = startOfPage(Math.min(view.page(), countPages(total, size)), size);
    return { items: matches().slice(start, start + size), start, total };
  });

  return { slice, known: items };
}

/** An item's own strings and numbers. */
function ownText(item: unknown): string {
  const values = item instanceof Object ? Object.values(item).map((value) => ko.unwrap(value)) : [item];
  return values.filter((value) => typeof value === 'string' || typeof value === 'number').join(' ');
}
