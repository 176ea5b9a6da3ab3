import ko, { type ObservableArray } from 'knockout';
import type { List } from './list';
import type { Move } from './settings';

/** Where a row stands, or would land: `position` counts the list's rows, from 0. */
export interface Place {
  list: List;
  position: number;
}

/** Changes a list's items with one notification, so that a row within it is moved rather than rendered again. */
function edit(data: ObservableArray<unknown>, change: (items: unknown[]) => void): void {
  const isInPlace: boolean = ko.isObservableArray(data) && Array.isArray(data.peek());
  const items = isInPlace ? data.peek() : [...(data.peek() ?? [])];
  if (isInPlace) data.valueWillMutate();
  change(items);
  if (isInPlace) data.valueHasMutated();
  else data(items);
}

export function applyMove({ item, sourceParent, sourceIndex, targetParent, targetIndex }: Move<unknown>): void {
  const take = (items: unknown[]): void => void items.splice(sourceIndex, 1);
  const put = (items: unknown[]): void => void items.splice(targetIndex, 0, item);
  if (sourceParent === targetParent) {
    edit(sourceParent, (items) => {
      take(items);
      put(items);
    });
  } else {
    // Batched, so that nothing sees the item in neither list.
    ko.batch(() => {
      edit(sourceParent, take);
      edit(targetParent, put);
    });
  }
}

/** Turns two places on the screen into array indexes. */
export function describeMove(from: Place, to: Place): Move {
  const sourceParent = from.list.data;
  const targetParent = to.list.data;
  const sourceIndex = from.list.itemIndexes()[from.position];
  const neighbours = to.list.itemIndexes().filter((index) => to.list !== from.list || index !== sourceIndex);
  const before = neighbours[to.position] ?? targetParent.peek()?.length ?? 0;
  return {
    item: sourceParent.peek()[sourceIndex],
    sourceParent,
    sourceParentNode: from.list.element,
    sourceIndex,
    targetParent,
    targetIndex: sourceParent === targetParent && sourceIndex < before ? before - 1 : before,
    cancelDrop: false,
  };
}
