import ko from 'knockout';

/** A property's name, or a function of the item. */
export type Member<Item> = string | ((item: Item) => unknown);

/** A function that reads that member of an item, be it observable or not. With no member, it gives the item itself. */
export function readerOf<Item>(member?: Member<Item>): (item: Item) => unknown {
  if (member === undefined) return (item) => item;
  if (typeof member === 'function') return (item) => ko.unwrap(member(item));
  return (item) => ko.unwrap((item as Record<string, unknown>)[member]);
}
