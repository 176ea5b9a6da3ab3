import { compileExpression } from '../syntax/compile';
import { preprocessPairs } from '../syntax/preprocess';
import { locateBindings } from '../syntax/split';
import type { Context } from './context';
import { blame } from './effect';
import { findHandler, twoWayBindings } from './registry';
import type { BindingAccessors } from './types';

/** One `name: value` pair, ready to be read in any context. */
export interface Binding {
  readonly name: string;
  readonly text?: string;
  read(context: Context, node: Node): unknown;
}

/** The pseudo-binding whose value holds a setter for each two-way binding. Plugins know it by this name. */
export const WRITERS = '_ko_property_writers';

const bindingCache = new Map<string, Binding[]>();
const paramsCache = new Map<string, Binding[]>();

function compile(text: string, asParams?: boolean): Binding[] {
  const bindings = new Map<string, Binding>();
  const writers: Array<[string, (context: Context, node: Node, value: unknown) => void]> = [];
  for (const { key: name, value } of preprocessPairs(locateBindings(text), asParams ? undefined : findHandler)) {
    const { read, write } = compileExpression(value);
    const twoWay = !asParams && twoWayBindings[name];
    bindings.set(name, { name, text: value, read });
    if (twoWay && write) writers.push([typeof twoWay === 'string' ? twoWay : name, write]);
  }
  if (writers.length) {
    const read = (context: Context, node: Node): unknown =>
      Object.fromEntries(writers.map(([name, write]) => [name, (value: unknown) => write(context, node, value)]));
    bindings.set(WRITERS, { name: WRITERS, text: '', read });
  }
  return [...bindings.values()];
}

/** Parses each text once. A component's params are no bindings, so no handler has a say in them. */
export function parseBindings(text: string, node: Node, asParams?: boolean): Binding[] {
  const cache = asParams ? paramsCache : bindingCache;
  let bindings = cache.get(text);
  if (!bindings) {
    try {
      cache.set(text, (bindings = compile(text, asParams)));
    } catch (error) {
      blame(error, node, { name: asParams ? 'params' : '', text });
      (error as Error).message =
        `Unable to parse bindings.\nBindings value: ${text}\nMessage: ${(error as Error).message}`;
      throw error;
    }
  }
  return bindings;
}

export function toAccessors(bindings: Binding[], context: Context, node: Node): BindingAccessors {
  return Object.fromEntries(bindings.map((binding) => [binding.name, () => binding.read(context, node)]));
}

export function toValues(bindings: Binding[], context: Context, node: Node): Record<string, unknown> {
  return Object.fromEntries(bindings.map((binding) => [binding.name, binding.read(context, node)]));
}
