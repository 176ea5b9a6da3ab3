import ko from 'knockout';

/** A property's name, or a function from an item to the value that it sorts by. */
export type SortKey = string | ((item: never) => unknown);

export interface Sort {
  key: SortKey;
  descending: boolean;
}

const collator = new Intl.Collator(undefined, { numeric: true });

/** A sorted copy. Text sorts as people expect ("item 2" before "Item 10"), ties keep their order, and blanks go last. */
export function sortItems<Item>(items: readonly Item[], { key, descending }: Sort): Item[] {
  const read = typeof key === 'string' ? (item: Item) => (item as Record<string, unknown>)[key] : key;
  const direction = descending ? -1 : 1;
  // Comparing text is slow, so each value is read once, and only the distinct ones are compared.
  const groups = new Map<unknown, Item[]>();
  for (const item of items) {
    const value = ko.unwrap(read(item as never));
    const group = groups.get(value);
    if (group) group.push(item);
    else groups.set(value, [item]);
  }
  const values = [...groups.keys()];
  const filled = values.filter((value) => !isBlank(value)).sort((a, b) => direction * compare(a, b));
  return filled.concat(values.filter(isBlank)).flatMap((value) => groups.get(value) ?? []);
}

function isBlank(value: unknown): boolean {
  return value === undefined || value === null || value === '' || Number.isNaN(value);
}

function compare(a: unknown, b: unknown): number {
  return typeof a === 'string' || typeof b === 'string' ? collator.compare(String(a), String(b)) : Number(a) - Number(b);
}
