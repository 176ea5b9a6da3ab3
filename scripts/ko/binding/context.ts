import { Computation } from '../reactive/computation';
import { Flag, type Source } from '../reactive/graph';
import { isObservable, unwrap } from '../reactive/identify';
import { ko } from '../reactive/namespace';
import { track } from '../reactive/tracking';
import type { Observable, Untyped } from '../reactive/types';
import type { BindingChildContextOptions, BindingContext, BindingContextExtendCallback } from './types';

// Under symbols, so that no binding sees them and no plugin overwrites them.
/** Fills the context again when its data changes. Absent if that cannot happen. */
const REFRESHER = Symbol();
/** What makes `$index` when it is first read. Absent if `$index` is an ordinary member, or none. */
const ROW = Symbol();
/** What the runtime knows of the context's place. Contexts share it until one has something to add. */
export const PLACE = Symbol();

/** The bindings and components round a context, as far as those within need to know them. */
export interface Place {
  /** With deferred updates, the enclosing conditional, which must run before the bindings that it may remove. */
  readonly guard?: Source;
  /** Set within a row of a keyed list, whose DOM must outlive its item. */
  readonly keyed?: boolean;
  /** The item of the nearest row whose item is an observable. */
  readonly editedItem?: Observable;
  /** The nearest node that waits for its descendants. */
  readonly waitingAncestor?: Node;
  /** The nearest component, through which slots reach the caller's markup and context. */
  readonly instance?: object;
}

interface Indexed {
  readonly index: Observable<number>;
}

const TOP: Place = {};

/** In place of the data: keep that of the parent. */
const SAME_DATA = {};

type Customizer = (context: Context, parent: Context | null, data: unknown) => void;

/** The names that a binding can use. A child copies its parent's members, so apps can add to any context. */
export class Context {
  [name: string]: Untyped;
  $parents: Untyped[] = undefined as never;
  $root: Untyped = undefined;
  ko: unknown = ko;
  $rawData: Untyped = undefined;
  $data: Untyped = undefined;
  declare [REFRESHER]: Computation | undefined;
  declare [ROW]: Indexed | undefined;
  declare [PLACE]: Place;

  constructor() {
    this[REFRESHER] = undefined;
    this[ROW] = undefined;
    this[PLACE] = TOP;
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
      let values = properties as Record<string, unknown> | undefined;
      if (typeof properties === 'function') values = isObservable(properties) ? properties() : properties(context);
      for (const name of Object.keys(values ?? {})) context[name] = values![name];
    };
    return createContext(this, SAME_DATA, customize, settings?.exportDependencies);
  }
}

/** `ko.bindingContext`. Unlike a child context, what it makes with a parent has that parent's `$parent` and `$parents`. */
export const bindingContext = function (
  data: unknown,
  parent?: Context,
  alias?: string,
  extend?: Customizer,
  settings?: BindingChildContextOptions,
): Context {
  const customize: Customizer = (context, outer, value) => {
    if (alias) context[alias] = value;
    extend?.(context, outer, value);
  };
  return createContext(parent, data, customize, settings?.exportDependencies);
} as unknown as {
  new <T = Untyped>(
    data: T,
    parent?: BindingContext,
    alias?: string,
    extend?: BindingContextExtendCallback<T>,
    options?: BindingChildContextOptions<T>,
  ): BindingContext<T>;
  prototype: BindingContext;
};

bindingContext.prototype = Context.prototype;
Context.prototype.constructor = bindingContext;

/** A member of the context itself, as in Knockout, so that a copy has it too. Most rows never read it. */
const LAZY_INDEX: PropertyDescriptor & ThisType<Context> = {
  configurable: true,
  enumerable: true,
  get(): unknown {
    return this[ROW]!.index;
  },
  set(index: Observable<number>): void {
    this[ROW] = { index };
  },
};

export function giveIndex(context: Context, row: Indexed): void {
  if (!context[ROW]) Object.defineProperty(context, '$index', LAZY_INDEX);
  context[ROW] = row;
}

export function addToPlace(context: Context, additions: Place): void {
  context[PLACE] = { ...context[PLACE], ...additions };
}

function inherit(context: Context, parent: Context): void {
  const row = parent[ROW];
  // Fast path: unlike a list of the keys, this loop allocates nothing, and reads each member by its place.
  for (const name in parent) {
    if (!Object.prototype.hasOwnProperty.call(parent, name)) continue;
    if (row && name === '$index') giveIndex(context, row);
    else context[name] = parent[name];
  }
  // The prototype serves as a parent too, and has no place.
  context[PLACE] = parent[PLACE] ?? TOP;
}

/** A plain function in place of data is called for it. */
function evaluate(data: unknown): unknown {
  return typeof data === 'function' && !isObservable(data) ? data() : data;
}

function becomeChild(context: Context, parent: Context): void {
  const { $data, $parents } = parent;
  context.$parentContext = parent;
  context.$parent = $data;
  // Not by spreading, which reserves room for many more.
  context.$parents = $parents?.length ? [$data].concat($parents) : [$data];
}

/** Makes whatever is running depend on the context. */
export function trackContext(context: Context): void {
  context[REFRESHER]?.read();
  const { guard } = context[PLACE];
  if (guard) track(guard);
}

/** Whether the context can change, and nothing that is running follows it. It is then filled only when it is read. */
export function isUnfollowed(context: Context): boolean {
  const refresher = context[REFRESHER];
  return !!refresher && !!(refresher.flags & Flag.Sleeping);
}

/** Changes each time that the context is filled again. */
export function versionOf(context: Context): number | undefined {
  return context[REFRESHER]?.version;
}

function fill(context: Context, parent: Context | undefined, data: unknown): void {
  const raw = data === SAME_DATA ? undefined : evaluate(data);
  const value = unwrap(raw);
  if (parent) {
    parent[REFRESHER]?.read();
    inherit(context, parent);
  } else {
    context.$parents = [];
    context.$root = value;
  }
  if (data === SAME_DATA) return;
  context.$rawData = raw;
  context.$data = value;
}

const stockCreateChildContext = Context.prototype.createChildContext;

/** Fast path: a child context for plain data under a parent that never changes, as most rows have. */
export function plainChildContext(parent: Context, data: unknown): Context | undefined {
  if (typeof data === 'function' || parent[REFRESHER] || parent.createChildContext !== stockCreateChildContext) return;
  const context = new Context();
  fill(context, parent, data);
  becomeChild(context, parent);
  return context;
}

/**
 * The context for the content of `with` or `template`, which render again when their data changes. In a keyed row the
 * content outlives a fresh item, so there the context follows the data by itself, through `readData`.
 */
export function contentContext(
  parent: Context,
  data: unknown,
  readData: () => unknown,
  { as, noChildContext }: BindingChildContextOptions,
): Context {
  const { keyed } = parent[PLACE];
  return parent.createChildContext(keyed ? readData : data, { as, noChildContext, exportDependencies: !keyed });
}

/** A context with the same names, to which handlers can add their own without touching the parent. */
export function copyContext(parent: Context, additions?: Place): Context {
  const customize = additions && ((context: Context): void => addToPlace(context, additions));
  // Under a parent that never changes there is nothing to follow.
  return createContext(parent, SAME_DATA, customize, !parent[REFRESHER]);
}

function createContext(
  parent: Context | undefined,
  data: unknown,
  customize?: Customizer,
  exportDependencies?: boolean,
): Context {
  const context = new Context();
  if (exportDependencies) {
    fill(context, parent, data);
    customize?.(context, parent ?? null, context.$data);
    return context;
  }
  const refresher: Computation = new Computation(() => {
    fill(context, parent, data);
    // Set already, for the contexts that `customize` makes from this one.
    if (refresher.firstSource) context[REFRESHER] = refresher;
    customize?.(context, parent ?? null, context.$data);
    // An object, so that every run counts as a change.
    return context;
  }, true);
  refresher.evaluate();
  if (refresher.firstSource) context[REFRESHER] = refresher;
  if (context[PLACE].keyed) refresher.flags |= Flag.KeyedRow;
  return context;
}

/** Takes a context as it is, and makes a root context of anything else. */
export function toContext(
  dataOrContext: unknown,
  customize?: BindingContextExtendCallback,
  exportDependencies?: boolean,
): Context {
  if (dataOrContext instanceof Context) return dataOrContext;
  return createContext(undefined, dataOrContext, customize as Customizer, exportDependencies);
}
