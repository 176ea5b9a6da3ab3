import { isObservable } from './identify';
import type { Untyped, Unwrapped } from './types';

/** An observable may hold an observable. The limit ends one that holds itself. */
const MAX_WRAPPERS = 10;

const ATOMIC_TYPES = [RegExp, Date, String, Number, Boolean];

type Fields = Record<string, unknown>;

/**
 * A class's `toJSON` is not enumerable, so the copy would lose it. It runs on the plain values, with the class's other
 * members in reach; if it needs private state, which no copy has, it runs on the original.
 */
function lendToJSON(original: Fields, copy: Fields): void {
  const method = original.toJSON;
  // The platform's classes, such as URL, have enumerable methods, which do not run on a copy.
  if (typeof method !== 'function' || ('toJSON' in copy && !(Symbol.toStringTag in original))) return;
  const value = function (this: Fields, key: string): unknown {
    try {
      return method.call(Object.setPrototypeOf({ ...this }, Object.getPrototypeOf(original)), key);
    } catch {
      return toJS(method.call(original, key));
    }
  };
  Object.defineProperty(copy, 'toJSON', { value, writable: true, configurable: true });
}

/** A deep copy with every observable replaced by its value. It keeps cycles, and takes any depth. */
export function toJS<T>(root: T): Unwrapped<T>;
export function toJS(...given: unknown[]): unknown {
  if (!given.length) throw new Error('When calling ko.toJS, pass the object you want to convert.');
  const copies = new Map<Fields, Fields>();
  const copyOf = (value: unknown): unknown => {
    for (let depth = 0; depth < MAX_WRAPPERS && isObservable(value); depth++) value = value();
    if (!value || typeof value !== 'object' || ATOMIC_TYPES.some((type) => value instanceof type)) return value;
    let copy = copies.get(value as Fields);
    if (!copy) copies.set(value as Fields, (copy = (Array.isArray(value) ? [] : {}) as Fields));
    return copy;
  };
  const result = copyOf(given[0]);
  // The map is the work list too: its iterator reaches the entries that are added on the way.
  for (const [original, copy] of copies) {
    if (Array.isArray(original)) {
      for (let index = 0; index < original.length; index++) copy[index] = copyOf(original[index]);
      if (typeof original.toJSON === 'function') copy.toJSON = original.toJSON;
    } else {
      for (const key in original) {
        // Assigning this key would set the copy's prototype, from data.
        if (key === '__proto__')
          Object.defineProperty(copy, key, { writable: true, enumerable: true, configurable: true });
        copy[key] = copyOf(original[key]);
      }
      lendToJSON(original, copy);
    }
  }
  return result;
}

export function toJSON(root: unknown, replacer?: Untyped, space?: string | number): string {
  return JSON.stringify(toJS(root), replacer, space);
}
