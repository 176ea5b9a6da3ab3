import { assign } from '../reactive/sloppy';
import { evaluateGlobally } from './browser-compiler';

/** Any value, seen as something that has properties. */
export type Owner = Record<PropertyKey, unknown>;

export interface Context {
  $data?: unknown;
}

/** Does something to a name or member other than reading it. `self` is the `this` of a call to it. */
export type Access = (owner: Owner, key: PropertyKey, self?: Owner) => unknown;

/** Assigns as code outside strict mode does: a read-only property or a primitive ignores the write. */
export const assigning =
  (value: unknown): Access =>
  (owner, key) =>
    assign(owner, key, value);

// Where the running expression finds its names. Kept here so that a read allocates nothing.
export let context: Context;
export let element: unknown;
/** The variables of the functions and blocks that are running, outermost first. Undefined outside them. */
export let frames: Owner[] | undefined;

/** Evaluates in the given scope. One binding's expression can set off another's, so the scope before is put back. */
export function within<Value>(
  evaluate: () => Value,
  newContext: Context,
  newElement: unknown,
  newFrames?: Owner[],
): Value {
  const outerContext = context;
  const outerElement = element;
  const outerFrames = frames;
  context = newContext;
  element = newElement;
  frames = newFrames;
  try {
    return evaluate();
  } finally {
    context = outerContext;
    element = outerElement;
    frames = outerFrames;
  }
}

/** Gives a loop's next round its own copy of the loop's variables, for the functions that are made in it. */
export function renewFrame(): void {
  frames = [...frames!.slice(0, -1), { ...frames!.at(-1) }];
}

export const frameOf = (name: string): Owner | undefined => frames!.findLast((frame) => Object.hasOwn(frame, name));

const NO_DATA = {};

/** Whether `with` overlooks a name on an array, as it does `keys` and `values`. */
export const isUnscopable = (name: string): boolean => name in Array.prototype[Symbol.unscopables];

/** Finds what holds a name, as `with (context) with ($data || {})` does. */
export function ownerOf(name: string, skipsArrays?: boolean): Owner | undefined {
  const data = (context.$data || NO_DATA) as Owner;
  const properties = typeof data === 'object' || typeof data === 'function' ? data : Object.getPrototypeOf(data);
  if (name in properties && !(skipsArrays && Array.isArray(data))) return data;
  if (name in context) return context as Owner;
}

const BUILT_IN: Owner = {
  get this() {
    return globalThis;
  },
  get $context() {
    return context;
  },
  get $element() {
    return element;
  },
};

const globalAccessors: Record<string, Owner | undefined> = Object.create(null);

/** Gives an object through which to reach a name that has no owner. */
export function outerScopeOf(name: string): Owner {
  if (Object.hasOwn(BUILT_IN, name)) return BUILT_IN;
  if (Object.hasOwn(globalThis, name)) return globalThis;
  // A script's top-level `let`, `const` and `class` are on no object, so only compiled code can reach them.
  const code = `({get ${name}(){return ${name}},set ${name}($$$){${name}=$$$}})`;
  globalAccessors[name] ??= evaluateGlobally(code);
  const accessor = globalAccessors[name];
  if (accessor) return accessor;
  if (name in globalThis) return globalThis;
  throw new ReferenceError(`${name} is not defined`);
}
