import { isObservable } from './identify';
import type { Untyped, Unwrapped } from './types';

/** An observable may hold an observable. The limit ends one that holds itself. */
const MAX_WRAPPERS = 10;

type Fields = Record<string, unknown>;
type Method = (this: unknown, key: string) => unknown;

function isAtomic(value: object): boolean {
  if (Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype) return false;
  return [RegExp, Date, String, Number, Boolean].some((type) => value instanceof type);
}

/** A deep copy with every observable replaced by its value. `forJSON` readies it for the `toJSON` methods of classes. */
function copyDeeply(root: unknown, forJSON?: boolean): unknown {
  const copies = new Map<Fields, Fields>();
  let hasClassMethods = false;

  const copyOf = (value: unknown): unknown => {
    for (let depth = 0; depth < MAX_WRAPPERS && isObservable(value); depth++) value = value();
    if (!value || typeof value !== 'object' || isAtomic(value)) return value;
    let copy: unknown = copies.get(value as Fields);
    if (!copy) {
      const Collection = forJSON && [Set, Map].find((type) => value instanceof type);
      copy = Collection ? new (Collection as SetConstructor)() : Array.isArray(value) ? [] : {};
      copies.set(value as Fields, copy as Fields);
    }
    return copy;
  };

  const result = copyOf(root);
  // The map grows on the way, in place of the call stack.
  copies.forEach((copy, original) => {
    if (Array.isArray(original)) {
      for (let index = 0; index < original.length; index++) copy[index] = copyOf(original[index]);
      if (typeof copy.toJSON !== 'function' && typeof original.toJSON === 'function') copy.toJSON = original.toJSON;
      return;
    }
    if (copy instanceof Set) for (const item of original as unknown as Set<unknown>) copy.add(copyOf(item));
    if (copy instanceof Map)
      for (const [key, item] of original as unknown as Map<unknown, unknown>) copy.set(copyOf(key), copyOf(item));
    for (const key in original) {
      // Assigning this key would set the copy's prototype, from data.
      if (key === '__proto__')
        Object.defineProperty(copy, key, { writable: true, enumerable: true, configurable: true });
      copy[key] = copyOf(original[key]);
    }
    const method = original.toJSON as Method;
    if (typeof method !== 'function') return;
    if (!('toJSON' in copy)) hasClassMethods = true;
    // The platform's classes, such as URL, have enumerable methods, which do not run on a copy.
    else if (Symbol.toStringTag in original && !Object.hasOwn(original, 'toJSON'))
      copy.toJSON = (key: string) => callAsClassMethod(method, original, copy, key);
  });
  if (forJSON && hasClassMethods) copies.forEach(restoreClass);
  return result;
}

/** A class's `toJSON` may use the methods and getters of all that its object holds. */
function restoreClass(copy: Fields, original: Fields): void {
  let prototype: object = Object.getPrototypeOf(original);
  if (typeof original.toJSON === 'function' && !('toJSON' in copy)) {
    // Inherited, as Safari's `JSON.stringify` overlooks a plain object's own `toJSON` unless that is enumerable.
    prototype = Object.create(prototype, { toJSON: { value: toJSONFor(original, copy), writable: true } });
  }
  if (!Array.isArray(copy)) Object.setPrototypeOf(copy, prototype);
}

/** It runs on the plain values, with the class's other members in reach, or on the original if it needs private state. */
function callAsClassMethod(method: Method, original: Fields, copy: Fields, key: string): unknown {
  try {
    const isCollection = copy instanceof Set || copy instanceof Map;
    return method.call(isCollection ? copy : Object.setPrototypeOf({ ...copy }, Object.getPrototypeOf(original)), key);
  } catch {
    return copyDeeply(method.call(original, key), true);
  }
}

/** The class's `toJSON` that is running for `ko.toJSON`, and whether it has given its own kind back to `ko.toJSON`. */
let running: { readonly method: Method; delegated: boolean } | undefined;

/** What stands in for a class's `toJSON` on a copy. Nothing does if that very method has asked for the copy. */
function toJSONFor(original: Fields, copy: Fields): Method | undefined {
  const method = original.toJSON as Method;
  if (running?.method === method) {
    running.delegated = true;
    return;
  }
  return (key) => {
    const outer = running;
    const call = { method, delegated: false };
    running = call;
    try {
      const result = callAsClassMethod(method, original, copy, key);
      // A method that returns `ko.toJSON(this)` is a shorthand for callers, and says nothing of the data's form.
      return call.delegated && typeof result === 'string' ? copy : result;
    } finally {
      running = outer;
    }
  };
}

/** A deep copy with every observable replaced by its value. It keeps cycles, and takes any depth. */
export function toJS<T>(root: T): Unwrapped<T>;
export function toJS(...given: unknown[]): unknown {
  if (!given.length) throw new Error('When calling ko.toJS, pass the object you want to convert.');
  return copyDeeply(given[0]);
}

export function toJSON(root: unknown, replacer?: Untyped, space?: string | number): string {
  return JSON.stringify(copyDeeply(root, true), replacer, space);
}
