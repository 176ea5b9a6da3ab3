import ko, { type MaybeSubscribable } from 'knockout';

/** A property's name, or a function of the item. */
export type Member<Item> = string | ((item: Item) => unknown);

/**
 * A function that reads that member of an item, be it observable or not. With no member, it gives the item itself.
 * A param such as `isGerman() ? 'de' : 'en'` arrives as a computed, and is followed.
 */
export function readerOf<Item>(member?: MaybeSubscribable<Member<Item>>): (item: Item) => unknown {
  return (item) => {
    const current = ko.unwrap(member) as Member<Item> | undefined;
    if (!current) return item;
    return ko.unwrap(typeof current === 'function' ? current(item) : (item as Record<string, unknown>)[current]);
  };
}
