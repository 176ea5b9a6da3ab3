import { Computation } from '../reactive/computation';
import { isObservable, unwrap } from '../reactive/identify';
import { overridable } from '../reactive/overridable';
import { track } from '../reactive/tracking';
import type { Observable, Untyped } from '../reactive/types';
import type { BindingChildContextOptions, BindingContext, BindingContextExtendCallback } from './types';

// Under symbols, so that no binding sees them and no plugin overwrites them.
/** Fills the context again when its data changes. Absent if that cannot happen. */
const REFRESHER = Symbol();
/** With deferred updates, the enclosing conditional, which must run before the bindings that it may remove. */
export const GUARD = Symbol();
/** The list row that `$index` belongs to. */
export const ROW = Symbol();
/** Set within a row of a keyed list, whose DOM must outlive its item. */
export const KEYED = Symbol();
const PARENTS = Symbol();

/** In place of the data: keep that of the parent. */
const SAME_DATA = {};

/** The names that a binding can use. A child copies its parent's members, so apps can add to any context. */
export class Context {
  [name: string | symbol]: Untyped;
  declare $data: Untyped;
  declare $rawData: Untyped;
  declare $root: Untyped;
  declare ko: unknown;

  /** Made when first read. */
  get $parents(): unknown[] {
    return (this[PARENTS] ??= this.$parentContext ? [this.$parent, ...this.$parentContext.$parents] : []);
  }

  set $parents(parents: unknown[]) {
    this[PARENTS] = parents;
  }

  /** The row makes it when first read. */
  get $index(): Observable<number> {
    return this[ROW]?.index;
  }

  set $index(index: Observable<number>) {
    this[ROW] = { index };
  }

  createChildContext(
    data: unknown,
    aliasOrOptions?: string | BindingChildContextOptions | null,
    extendCallback?: BindingContextExtendCallback,
  ): Context {
    const settings =
      aliasOrOptions && typeof aliasOrOptions === 'object'
        ? aliasOrOptions
        : { as: aliasOrOptions, extend: extendCallback };
    const { as, extend, noChildContext, exportDependencies } = settings as BindingChildContextOptions;
    const aliasOnly = as && noChildContext;
    const customize = (context: Context): void => {
      if (!aliasOnly) becomeChild(context, this);
      if (as) context[as] = aliasOnly ? evaluate(data) : context.$data;
      extend?.(context, this, context.$data);
    };
    return createContext(this, aliasOnly ? SAME_DATA : data, customize, exportDependencies);
  }

  extend(properties: unknown, settings?: BindingChildContextOptions): Context {
    const customize = (context: Context): void => {
      const values =
        typeof properties === 'function' ? (isObservable(properties) ? properties() : properties(context)) : properties;
      for (const name of Object.keys(values ?? {})) context[name] = values[name];
    };
    return createContext(this, SAME_DATA, customize, settings?.exportDependencies);
  }
}

Context.prototype.ko = overridable;

/** A plain function in place of data is called for it. */
function evaluate(data: unknown): unknown {
  return typeof data === 'function' && !isObservable(data) ? data() : data;
}

function becomeChild(context: Context, parent: Context): void {
  context.$parentContext = parent;
  context.$parent = parent.$data;
  if (context[PARENTS]) context[PARENTS] = undefined;
}

/** Fast path: a child context for plain data under a parent that never changes, as most rows have. */
export function plainChildContext(parent: Context, data: unknown): Context | undefined {
  if (typeof data === 'function' || parent[REFRESHER]) return;
  const context = Object.assign(new Context(), parent);
  context.$rawData = context.$data = data;
  becomeChild(context, parent);
  return context;
}

/** Makes whatever is running depend on the context. */
export function trackContext(context: Context): void {
  context[REFRESHER]?.read();
  if (context[GUARD]) track(context[GUARD]);
}

/** Returns a function that tells whether the context has been filled again since that function was last called. */
export function watchContext(context: Context): () => boolean {
  let seen = context[REFRESHER]?.version;
  return () => seen !== (seen = context[REFRESHER]?.version);
}

export function createContext(
  parent: Context | undefined,
  data: unknown,
  customize?: (context: Context, parent: Context | null, data: unknown) => void,
  exportDependencies?: boolean,
): Context {
  const context = new Context();
  // The result is an object, so that every run counts as a change.
  const fill = (): Context => {
    const raw = data === SAME_DATA ? data : evaluate(data);
    const value = unwrap(raw);
    if (parent) {
      parent[REFRESHER]?.read();
      Object.assign(context, parent);
    } else {
      context.$root = value;
    }
    if (data !== SAME_DATA) {
      context.$rawData = raw;
      context.$data = value;
    }
    if (context[REFRESHER] || refresher?.firstSource) context[REFRESHER] = refresher;
    customize?.(context, parent ?? null, value);
    return context;
  };
  const refresher: Computation | undefined = exportDependencies ? undefined : new Computation(fill, true);
  if (!refresher) return fill();
  refresher.evaluate();
  if (refresher.firstSource) context[REFRESHER] = refresher;
  return context;
}

/** Takes a context as it is, and makes a root context of anything else. */
export function toContext(
  dataOrContext: unknown,
  customize?: BindingContextExtendCallback,
  exportDependencies?: boolean,
): Context {
  if (dataOrContext instanceof Context) return dataOrContext;
  return createContext(undefined, dataOrContext, customize as (context: BindingContext) => void, exportDependencies);
}
