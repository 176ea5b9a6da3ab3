/* Knockout is not strict code: it drops a write to a primitive, a frozen object or a getter, where a module would throw. */

/** Writes to something that the app has handed in. */
export function assign(target: unknown, key: PropertyKey, value: unknown): void {
  Reflect.set(Object(target), key, value);
}

export function setPrototypeOf<Target>(target: Target, prototype: object | null): Target {
  if (typeof prototype === 'object' || typeof prototype === 'function')
    Reflect.setPrototypeOf(Object(target), prototype);
  return target;
}
