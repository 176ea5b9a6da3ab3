import { peekObservable, unwrap } from './identify';
import { assign } from './sloppy';
import type { MaybeObservableArray, MaybeSubscribable, Untyped } from './types';

/** The helpers of `ko.utils` for arrays and objects. Those for arrays take anything with a length. */

type Visitor<T, Result> = (this: Untyped, item: T, index: number, array: T[]) => Result;

/** Calls no method of the array, nor its class: an app may have replaced them with ones that notify. */
export function copyOf<T>(array: ArrayLike<T>): T[] {
  const copy: T[] = [];
  for (let index = 0; index < array.length; index++) copy.push(array[index]);
  return copy;
}

export function arrayForEach<T = Untyped>(array: ArrayLike<T>, action: Visitor<T, void>, owner?: unknown): void {
  for (let index = 0, { length } = array; index < length; index++)
    action.call(owner, array[index], index, array as T[]);
}

export function arrayFirst<T = Untyped>(
  array: ArrayLike<T>,
  predicate: Visitor<T, unknown>,
  owner?: unknown,
): T | undefined {
  for (let index = 0, { length } = array; index < length; index++)
    if (predicate.call(owner, array[index], index, array as T[])) return array[index];
}

export function arrayIndexOf<T = Untyped>(array: MaybeObservableArray<T>, item: T): number {
  return Array.prototype.indexOf.call(array, item);
}

export function arrayMap<T = Untyped, U = Untyped>(
  array: ArrayLike<T>,
  mapping: (item: T, index: number) => U,
  owner?: unknown,
): U[] {
  const results: U[] = [];
  arrayForEach(array || [], (item, index) => results.push(mapping.call(owner, item, index)));
  return results;
}

export function arrayFilter<T = Untyped>(
  array: ArrayLike<T>,
  predicate: (item: T, index: number) => unknown,
  owner?: unknown,
): T[] {
  return copyOf(array || []).filter((item, index) => predicate.call(owner, item, index));
}

export function arrayGetDistinctValues<T = Untyped>(array: ArrayLike<T>): T[] {
  return [...new Set(copyOf(array || []))];
}

export function arrayPushAll<T = Untyped>(array: MaybeObservableArray<T>, values: ArrayLike<T>): T[] {
  const target = array as T[];
  // An observable array is pushed to once, so that it notifies once.
  if (Array.isArray(target)) arrayForEach(values, (value) => target.push(value));
  else if (values.length || Array.isArray(values)) (target as T[]).push(...copyOf(values));
  return target;
}

export function arrayRemoveItem<T = Untyped>(array: MaybeObservableArray<T>, item: T): void {
  const index = arrayIndexOf(array, item);
  if (index >= 0) array.splice(index, 1);
}

export function addOrRemoveItem<T = Untyped>(array: MaybeObservableArray<T>, value: T, included?: boolean): void {
  const index = arrayIndexOf(peekObservable<T[]>(array), value);
  if (index < 0 && included) array.push(value);
  if (index >= 0 && !included) array.splice(index, 1);
}

export function range(min: MaybeSubscribable<number>, max: MaybeSubscribable<number>): number[] {
  const numbers: number[] = [];
  for (let number = unwrap(min), last = unwrap(max); number <= last; number++) numbers.push(number);
  return numbers;
}

export function objectForEach(object: object, action: (key: string, value: Untyped) => void): void {
  for (const key of Object.keys(object ?? {})) action(key, object[key as keyof object]);
}

export function objectMap<U = Untyped>(
  source: object,
  mapping: (value: Untyped, key: string, source: Untyped) => U,
  owner?: unknown,
): Record<string, U> {
  return (
    source &&
    Object.fromEntries(Object.entries(source).map(([key, value]) => [key, mapping.call(owner, value, key, source)]))
  );
}

/** Unlike `Object.assign` it leaves symbols behind, and with them the runtime's private state. */
export function extend<T = Untyped, U = Untyped>(target: T, source: U): T & U {
  objectForEach(source as object, (key, value) => assign(target, key, value));
  return target as T & U;
}
