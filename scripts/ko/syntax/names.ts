import { evaluateGlobally } from './browser-compiler';

/** Any value, seen as something that has properties. */
export type Scope = Record<PropertyKey, unknown>;

export interface Context {
  $data?: unknown;
}

const NO_DATA = {};
const globalAccessors = new Map<string, Scope>();

/** Finds what holds a name, as `with (context) with ($data || {})` does. */
export function ownerOf(context: Context, name: string): Scope | undefined {
  const data = (context.$data || NO_DATA) as Scope;
  const properties = typeof data === 'object' || typeof data === 'function' ? data : Object.getPrototypeOf(data);
  if (name in properties && !properties[Symbol.unscopables]?.[name]) return data;
  if (name in context) return context as Scope;
}

/** Gives an object through which a global can be read and written. */
export function globalScope(name: string): Scope {
  if (Object.hasOwn(globalThis, name)) return globalThis;
  // A script's top-level `let`, `const` and `class` are on no object, so only compiled code can reach them.
  if (!globalAccessors.has(name)) {
    const accessor = `({get ${name}(){return ${name}},set ${name}($$$){${name}=$$$}})`;
    globalAccessors.set(name, evaluateGlobally<Scope>(accessor) ?? globalThis);
  }
  return globalAccessors.get(name)!;
}

/** Reads a name that has no owner. */
export function readUnowned(context: Context, element: unknown, name: string): unknown {
  if (name === '$element') return element;
  if (name === '$context') return context;
  if (name === 'this') return globalThis;
  const scope = globalScope(name);
  if (name in scope) return scope[name];
  throw new ReferenceError(`${name} is not defined`);
}

/** Compiles the reading of a name that is not a function's own variable. */
export function compileName(name: string): (context: Context, element: unknown) => unknown {
  const lookUp = (context: Context, element: unknown): unknown => {
    const owner = ownerOf(context, name);
    return owner ? owner[name] : readUnowned(context, element, name);
  };
  if (name[0] === '$' || name in Array.prototype[Symbol.unscopables]) return lookUp;
  // Fast path: most names are on the data, where one read both finds and fetches them.
  return (context, element) => {
    const data = (context.$data || NO_DATA) as Scope;
    const value = data[name];
    return value !== undefined || ownerOf(context, name) === data ? value : lookUp(context, element);
  };
}
