import type { Source } from '../reactive/graph';
import type { Untyped } from '../reactive/types';

/** Ends with a node. A function is an app's callback; the runtime's own are objects, which saves a closure each. */
export type Cleanup = ((node: Node) => void) | { dispose(): void };

/** What the runtime keeps on a node. Cleaning the node drops all of it. */
export class NodeState {
  cleanups: Cleanup[] | undefined = undefined;
  /** The app's data, and the runtime's rarer entries under symbols. */
  data: Map<unknown, unknown> | undefined = undefined;
  /** The subscribers to its completion events. */
  completion: Source | undefined = undefined;
  /** One bit for each completion event that has been raised. */
  completed = 0;
  /** The classes that `css`, given a string, and `class` have written. */
  css = '';
  class = '';
  /** Whether its conditional or its list shows anything, for the `else` that may follow. */
  branchTaken: Source<boolean> | undefined = undefined;
}

// Expandos, since a WeakMap costs several times as much for each row, in time and in collection.
const STATE = Symbol();
const CONTEXT = Symbol();

interface Marked {
  [STATE]?: NodeState;
  [CONTEXT]?: object;
}

export function peekState(node: Node): NodeState | undefined {
  return (node as Marked)[STATE];
}

export function stateOf(node: Node): NodeState {
  return ((node as Marked)[STATE] ??= new NodeState());
}

/** The context that the node was bound in. It stands beside the state, which most elements never need. */
export function boundContextOf(node: Node): object | undefined {
  return (node as Marked)[CONTEXT];
}

export function markBound(node: Node, context: object): void {
  (node as Marked)[CONTEXT] = context;
}

/** Drops the node's context, and its state if it has one. Returns the context. */
export function forget(node: Node, state: NodeState | undefined): object | undefined {
  const context = boundContextOf(node);
  if (state) (node as Marked)[STATE] = undefined;
  if (context) (node as Marked)[CONTEXT] = undefined;
  return context;
}

export const domData = {
  get<T = Untyped>(node: Node, key: string | symbol): T {
    return peekState(node)?.data?.get(key) as T;
  },
  set<T = Untyped>(node: Node, key: string | symbol, value: T): void {
    if (value !== undefined || peekState(node)) (stateOf(node).data ??= new Map()).set(key, value);
  },
  /** Returns whether there was anything to clear. */
  clear(node: Node): boolean {
    const state = peekState(node);
    return !!(forget(node, state) || state?.cleanups?.length || state?.data?.size);
  },
};

/** A typed entry of a node's data that only its maker can reach. */
export class NodeField<T> {
  private readonly key = Symbol();

  get(node: Node): T | undefined {
    return domData.get(node, this.key);
  }

  set<Value extends T | undefined>(node: Node, value: Value): Value {
    domData.set(node, this.key, value);
    return value;
  }
}
