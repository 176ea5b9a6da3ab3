import type { Untyped } from '../reactive/types';
import { listIn, type RowRenderer } from './list';
import type { AfterAdding, ItemMapper, RowHooks } from './types';

/** Anything that is not list-like counts as a list of one. */
export function toItems(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  if (!value) return [];
  return (value as unknown[]).length === undefined ? [value] : Array.from(value as unknown[]);
}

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
