import type { ArrayChangeChannel } from './array-changes';
import { Flag } from './graph';
import { isObservable } from './identify';
import { nodeOf } from './notify';
import { createObservable, observableMethods } from './observable';
import type { ObservableArray, ObservableArrayFactory, ObservableArrayFunctions } from './types';

type List = ObservableArray<unknown>;
type Predicate = (item: unknown) => unknown;
/** A mutation in the terms of `splice`. */
type Splice = [start: number, deletedCount: number, added: unknown[]];

/** Where the mutation that is now being announced begins. It tells a list which of several equal items is meant. */
export let mutationInProgress: { readonly items: unknown[]; readonly start: number } | undefined;

const clamp = (value: number, max: number): number => Math.min(Math.max(Math.trunc(value) || 0, 0), max);

const mutators: Record<string, ((length: number, args: unknown[]) => Splice) | undefined> = {
  push: (length, args) => [length, 0, args],
  unshift: (_length, args) => [0, 0, args],
  pop: (length) => [length - 1, clamp(1, length), []],
  shift: (length) => [0, clamp(1, length), []],
  splice(length, args) {
    const [from, count] = args as number[];
    const start = clamp(from < 0 ? length + from : from, length);
    return [start, clamp(args.length === 1 ? length : count, length - start), args.slice(2)];
  },
  reverse: undefined,
  sort: undefined,
};

function positionsOf(items: unknown[], valueOrPredicate: unknown): number[] {
  const positions: number[] = [];
  if (typeof valueOrPredicate === 'function' && !isObservable(valueOrPredicate)) {
    for (let index = 0; index < items.length; index++) if (valueOrPredicate(items[index])) positions.push(index);
  } else {
    for (let index = -1; (index = items.indexOf(valueOrPredicate, index + 1)) >= 0;) positions.push(index);
  }
  return positions;
}

/** Closes all the gaps in one pass. The positions rise. */
function removeAt(items: unknown[], positions: number[]): void {
  // Fast path: the engine moves the rest at once.
  if (positions.length === 1) return void items.splice(positions[0], 1);
  let gaps = 0;
  for (let index = positions[0]; index < items.length; index++) {
    if (index === positions[gaps]) gaps++;
    else items[index - gaps] = items[index];
  }
  items.length -= gaps;
}

function isAmong(values: unknown[] | null): Predicate {
  const wanted = new Set(Array.from(values ?? []));
  return (item) => wanted.has(item);
}

/** These reach the array through `this`, since plugins lend them to computeds and to objects of their own. */
const arrayMethods = {
  remove(this: List, valueOrPredicate: unknown): unknown[] {
    const items = this.peek();
    const { length } = items;
    const positions = positionsOf(items, valueOrPredicate);
    const removed = positions.map((position) => items[position]);
    if (!removed.length) return removed;
    this.valueWillMutate();
    if (items.length !== length) throw new Error('Array modified during remove; cannot remove item');
    removeAt(items, positions);
    this.valueHasMutated();
    return removed;
  },

  removeAll(this: List, values?: unknown[]): unknown[] {
    if (values !== undefined) return this.remove(isAmong(values));
    this.valueWillMutate();
    const removed = this.peek().splice(0);
    this.valueHasMutated();
    return removed;
  },

  destroy(this: List, valueOrPredicate: unknown): void {
    const items = this.peek();
    this.valueWillMutate();
    for (const position of positionsOf(items, valueOrPredicate))
      Object.assign(items[position] as object, { _destroy: true });
    this.valueHasMutated();
  },

  destroyAll(this: List, values?: unknown[]): void {
    if (values !== null) this.destroy(values ? isAmong(values) : () => true);
  },

  replace(this: List, oldItem: unknown, newItem: unknown): void {
    const index = this.peek().indexOf(oldItem);
    if (index < 0) return;
    this.valueWillMutate();
    this.peek()[index] = newItem;
    this.valueHasMutated();
  },

  indexOf(this: List, item: unknown): number {
    return this().indexOf(item);
  },

  slice(this: List, start?: number, end?: number): unknown[] {
    return this().slice(start, end);
  },

  sorted(this: List, compare?: (a: unknown, b: unknown) => number): unknown[] {
    return this()
      .slice()
      .sort(compare || undefined);
  },

  reversed(this: List): unknown[] {
    return this().slice().reverse();
  },
};

for (const [name, asSplice] of Object.entries(mutators)) {
  (arrayMethods as Record<string, unknown>)[name] = function (this: List, ...args: unknown[]): unknown {
    const items = this.peek();
    this.valueWillMutate();
    const splice = asSplice?.(items.length, args);
    const channel = nodeOf(this).events?.get('arrayChange') as Partial<ArrayChangeChannel> | undefined;
    if (splice) channel?.expectSplice?.(items, ...splice);
    const result = (items[name as 'push'] as (...args: unknown[]) => unknown)(...args);
    mutationInProgress = splice && { items, start: splice[0] };
    try {
      this.valueHasMutated();
    } finally {
      mutationInProgress = undefined;
    }
    return result === items ? this : result;
  };
}

const observableArrayMethods: ObservableArrayFunctions = Object.setPrototypeOf(arrayMethods, observableMethods);

export const observableArray = function (initialItems?: unknown[] | null): ObservableArray {
  const items = initialItems || [];
  if (typeof items !== 'object' || !('length' in items)) {
    throw new Error(
      'The argument passed when initializing an observable array must be an array, or null, or undefined.',
    );
  }
  const array = createObservable(items, observableArrayMethods);
  nodeOf(array).flags |= Flag.List;
  return array as ObservableArray;
} as ObservableArrayFactory;

Object.assign(observableArray, { fn: observableArrayMethods });
