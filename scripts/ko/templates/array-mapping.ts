import type { Untyped } from '../reactive/types';
import { toItems } from './items';
import { listIn, type RowRenderer } from './list';
import type { AfterAdding, ItemMapper, RowHooks } from './types';

/** Keeps a container's content in step with an array, calling `mapping` only for the items that are new. */
export function setDomNodeChildrenFromArrayMapping<T = Untyped>(
  container: Node,
  array: T[],
  mapping: ItemMapper<T>,
  settings?: RowHooks<T> | null,
  afterAdding?: AfterAdding<T>,
): void {
  const items = toItems(array);
  const renderer: RowRenderer = {
    name: 'mapping',
    create: (row) => mapping(row.item as T, row.index, [...row.nodes]),
    activate: (row) => afterAdding?.(row.item as T, row.nodes, row.index),
  };
  listIn(container).update(items, items, renderer, settings ?? {});
}
