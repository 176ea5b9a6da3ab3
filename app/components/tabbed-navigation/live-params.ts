import ko from 'knockout';

type Members = Record<string, unknown>;

/** How far down two literals are compared. Data may contain itself. */
const DEPTH = 5;

const isLiteral = (value: unknown): value is Members => value?.constructor === Object || Array.isArray(value);

/** Any function but an observable or a class, whose prototype cannot be replaced. */
function isCallback(value: unknown): value is () => unknown {
  if (typeof value !== 'function' || ko.isObservable(value)) return false;
  return Object.getOwnPropertyDescriptor(value, 'prototype')?.writable !== false;
}

function isEqual(a: unknown, b: unknown, depth = 0): boolean {
  if (Object.is(a, b)) return true;
  if (depth === 1 && isCallback(a) && isCallback(b)) return String(a) === String(b);
  if (!isLiteral(a) || !isLiteral(b) || a.constructor !== b.constructor || depth > DEPTH) return false;
  return Object.keys({ ...a, ...b }).every((key) => isEqual(a[key], b[key], depth + 1));
}

/** A panel's params. Each time that a list of tabs is made, its literals and arrow functions are new, but mean the same. */
export class LiveParams {
  constructor(private latest: object | undefined) {}

  /** Takes over params that differ at most in their callbacks, and returns whether these do. */
  follow(params: object | undefined): boolean {
    const isSame = isEqual(params, this.latest);
    if (isSame) this.latest = params;
    return isSame;
  }

  /** The params, with each callback standing for its latest version. */
  forComponent(): object | undefined {
    const params = this.latest;
    if (!isLiteral(params) || !Object.values(params).some(isCallback)) return params;
    const forward = (name: string, callback: () => unknown): unknown =>
      new Proxy(callback, {
        apply: (_, self, args) => Reflect.apply((this.latest as Members)[name] as typeof callback, self, args),
      });
    return Object.fromEntries(
      Object.entries(params).map(([name, value]) => [name, isCallback(value) ? forward(name, value) : value]),
    );
  }
}
