import ko, { type PureComputed } from 'knockout';

/** One item of the source, and what the callback makes of it. */
export interface Entry<Item, Result> {
  readonly item: Item;
  position: number;
  readonly result: PureComputed<Result>;
  dispose(): void;
}

/** The entries for `items`, in order. Those of `previous` are used again, and the ones left over are disposed. */
export function reconcile<Item, Kept extends Entry<Item, unknown>>(
  previous: readonly Kept[],
  items: readonly Item[],
  create: (item: Item) => Kept,
): Kept[] {
  // Fast path: most edits leave long runs at both ends alone, and those need no map.
  const shorter = Math.min(previous.length, items.length);
  let head = 0;
  while (head < shorter && previous[head].item === items[head]) head++;
  let tail = 0;
  while (head + tail < shorter && previous[previous.length - 1 - tail].item === items[items.length - 1 - tail]) tail++;

  // Filled backwards, so that `pop` hands out equal items' entries in their old order.
  const spare = new Map<Item, Kept[]>();
  for (const entry of previous.slice(head, previous.length - tail).reverse()) {
    const equals = spare.get(entry.item);
    if (equals) equals.push(entry);
    else spare.set(entry.item, [entry]);
  }
  const middle = items.slice(head, items.length - tail).map((item) => spare.get(item)?.pop() ?? create(item));
  const entries = previous.slice(0, head).concat(middle, previous.slice(previous.length - tail));
  for (let position = head; position < entries.length; position++) entries[position].position = position;
  for (const equals of spare.values()) for (const entry of equals) ko.ignoreDependencies(entry.dispose);
  return entries;
}
