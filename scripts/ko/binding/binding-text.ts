import { attachBinding } from '../dom/attach-binding';
import { isDebugBuild, withErrorHandler } from '../reactive/debug-hooks';
import { compileExpression, type CompiledExpression } from '../syntax/compile';
import { preprocessPairs } from '../syntax/preprocess';
import { locateBindings } from '../syntax/split';
import type { Context } from './context';
import type { Plan } from './plan';
import { findHandler, twoWayBindings } from './registry';

/** One `name: value` pair, ready to be read in any context. */
export class Binding {
  /** The `toString` of its accessors. Plugins read the expression from what it gives. */
  source: (() => string) | undefined = undefined;

  constructor(
    readonly name: string,
    readonly text: string | undefined,
    readonly read: (context: Context, node: Node) => unknown,
  ) {
    if (isDebugBuild) {
      this.read = (context, node) =>
        withErrorHandler(
          (error) => attachBinding(error, node, this),
          () => read(context, node),
        );
    }
  }

  /** Makes an accessor that is about to be handed to the app show the expression, as one of Knockout's does. */
  showIn<Accessor extends () => unknown>(accessor: Accessor): Accessor {
    this.source ??= () => `function(){return ${this.text ?? '...'} }`;
    accessor.toString = this.source;
    return accessor;
  }
}

/** The bindings of a node, in the order written. All nodes with the same text share one list. */
export class BindingList {
  /** How they were applied last. */
  plan: Plan | undefined = undefined;

  constructor(readonly bindings: Binding[]) {}

  named(name: string): Binding | undefined {
    const { bindings } = this;
    for (let index = 0; index < bindings.length; index++) if (bindings[index].name === name) return bindings[index];
  }
}

/** The parsed texts of one provider. */
export type BindingCache = Record<string, unknown>;

/** An entry is a function, as in Knockout, so that `ko.toJSON($context)` does not look into it. */
const LIST = Symbol();
type CacheEntry = { [LIST]?: BindingList };

/** The pseudo-binding whose value holds a setter for each two-way binding. Plugins know it by this name. */
export const WRITERS = '_ko_property_writers';

type Writer = [name: string, write: NonNullable<CompiledExpression['write']>];

function writersBinding(writers: Writer[]): Binding {
  return new Binding(WRITERS, '', (context, node) => {
    const setters: Record<string, unknown> = {};
    for (const [name, write] of writers) setters[name] = (value: unknown) => write(context, node, value);
    return setters;
  });
}

function compile(text: string, asParams?: boolean): BindingList {
  const bindings: Binding[] = [];
  const writers: Writer[] = [];
  const pairs = preprocessPairs(locateBindings(text), asParams ? undefined : findHandler);
  for (let index = 0; index < pairs.length; index++) {
    const { key: name, value } = pairs[index];
    const expression = compileExpression(value);
    const twoWay = !asParams && twoWayBindings[name];
    // As in an object literal, a name that comes again keeps its place and takes the later value.
    const earlier = index ? bindings.findIndex((binding) => binding.name === name) : -1;
    bindings[earlier < 0 ? bindings.length : earlier] = new Binding(name, value, expression.read);
    const write = twoWay && expression.write;
    if (write) writers.push([typeof twoWay === 'string' ? twoWay : name, write]);
  }
  if (writers.length) bindings.push(writersBinding(writers));
  return new BindingList(bindings);
}

/** Parses each text once for a cache. A component's params are no bindings, so no handler has a say in them. */
export function parseBindings(text: string, cache: BindingCache, node: Node, asParams?: boolean): BindingList {
  const known = (cache[text] as CacheEntry | undefined)?.[LIST];
  if (known) return known;
  try {
    const list = compile(text, asParams);
    cache[text] = Object.assign(() => {}, { [LIST]: list });
    return list;
  } catch (error) {
    attachBinding(error, node, { name: asParams ? 'params' : '', text });
    (error as Error).message =
      `Unable to parse bindings.\nBindings value: ${text}\nMessage: ${(error as Error).message}`;
    throw error;
  }
}

const paramsCache: BindingCache = Object.create(null);

export function parseParams(text: string, node: Node): BindingList {
  return parseBindings(text, paramsCache, node, true);
}

export function toValues({ bindings }: BindingList, context: Context, node: Node): Record<string, unknown> {
  const values: Record<string, unknown> = {};
  for (const binding of bindings) values[binding.name] = binding.read(context, node);
  return values;
}
