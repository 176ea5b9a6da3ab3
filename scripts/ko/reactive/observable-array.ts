import type { ArrayChangeChannel } from './array-changes';
import { arrayIndexOf, copyOf } from './collections';
import { Flag } from './graph';
import { isObservable } from './identify';
import { nodeOf } from './notify';
import { createObservable, observableMethods } from './observable';
import { assign } from './sloppy';
import type { ObservableArray, ObservableArrayFactory, ObservableArrayFunctions } from './types';

type List = ObservableArray<unknown>;
type Predicate = (item: unknown) => unknown;
/** A mutation in the terms of `splice`. */
type Splice = [start: number, deletedCount: number, added: unknown[]];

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

function toPredicate(valueOrPredicate: unknown): Predicate {
  const isPredicate = typeof valueOrPredicate === 'function' && !isObservable(valueOrPredicate);
  return isPredicate ? (valueOrPredicate as Predicate) : (item) => item === valueOrPredicate;
}

function isAmong(values: unknown[] | null): Predicate {
  const wanted = new Set(copyOf(values ?? []));
  return (item) => wanted.has(item);
}

/**
 * These reach the array through `this`, since plugins lend them to computeds and to objects of their own. They call a
 * method of the array itself only where Knockout does: data libraries replace `push` and `splice` to hear of edits.
 */
const arrayMethods = {
  remove(this: List, valueOrPredicate: unknown): unknown[] {
    const items = this.peek();
    const matches = toPredicate(valueOrPredicate);
    const removed: unknown[] = [];
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (!matches(item)) continue;
      if (!removed.length) this.valueWillMutate();
      if (!Object.is(items[index], item)) throw new Error('Array modified during remove; cannot remove item');
      removed.push(item);
      // One at a time, since a predicate may look at the array.
      items.splice(index, 1);
      index--;
    }
    if (removed.length) this.valueHasMutated();
    return removed;
  },

  removeAll(this: List, values?: unknown[]): unknown[] {
    if (values !== undefined) return this.remove(isAmong(values));
    const items = this.peek();
    const removed = copyOf(items);
    this.valueWillMutate();
    items.splice(0, items.length);
    this.valueHasMutated();
    return removed;
  },

  destroy(this: List, valueOrPredicate: unknown): void {
    const items = this.peek();
    const matches = toPredicate(valueOrPredicate);
    this.valueWillMutate();
    for (let index = items.length - 1; index >= 0; index--)
      if (matches(items[index])) assign(items[index], '_destroy', true);
    this.valueHasMutated();
  },

  destroyAll(this: List, values?: unknown[]): unknown {
    if (values === undefined) return this.destroy(() => true);
    return values ? this.destroy(isAmong(values)) : [];
  },

  replace(this: List, oldItem: unknown, newItem: unknown): void {
    const index = arrayIndexOf(this.peek(), oldItem);
    if (index < 0) return;
    this.valueWillMutate();
    assign(this.peek(), index, newItem);
    this.valueHasMutated();
  },

  indexOf(this: List, item: unknown): number {
    return arrayIndexOf(this(), item);
  },

  slice(this: List, ...range: number[]): unknown[] {
    return this().slice(...range);
  },

  sorted(this: List, compare?: (a: unknown, b: unknown) => number): unknown[] {
    return copyOf(this()).sort(compare || undefined);
  },

  reversed(this: List): unknown[] {
    return copyOf(this()).reverse();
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
    this.valueHasMutated();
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
