import type { Source } from '../reactive/graph';
import type { Untyped } from '../reactive/types';

/** Ends with a node. A function is an app's callback; the runtime's own are objects, which saves a closure each. */
export type Cleanup = ((node: Node) => void) | { dispose(): void };

/** What the runtime keeps on a node. Cleaning the node drops all of it. */
export class NodeState {
  /** Most nodes have one at most, which then needs no list. */
  cleanups: Cleanup | Cleanup[] | undefined = undefined;
  /** The app's data, and the runtime's rarer entries under symbols. */
  data: Map<unknown, unknown> | undefined = undefined;
  /** Whether its conditional or its list shows anything. It becomes a source once an `else` follows it. */
  branchTaken: Source<boolean> | boolean | undefined = undefined;

  constructor(
    /** The context that the node was bound in from its markup. */
    public context: object | undefined,
    /** Whether its children have been bound. */
    public childrenBound: boolean,
  ) {}
}

// An expando, since a WeakMap costs several times as much for each row, in time and in collection.
const MARK = Symbol();

interface Marked {
  /** An element with no bindings mostly needs no state, and then holds its context alone. */
  [MARK]?: NodeState | object;
}

export function peekState(node: Node): NodeState | undefined {
  const mark = (node as Marked)[MARK];
  return mark instanceof NodeState ? mark : undefined;
}

export function stateOf(node: Node): NodeState {
  const mark = (node as Marked)[MARK];
  if (mark instanceof NodeState) return mark;
  const state = new NodeState(mark, !!mark);
  // Not through `assign`, which is too slow for every bound node.
  if (Object.isExtensible(node)) (node as Marked)[MARK] = state;
  return state;
}

export function boundContextOf(node: Node): object | undefined {
  const mark = (node as Marked)[MARK];
  return mark instanceof NodeState ? mark.context : mark;
}

/** Records the context that a node is bound in. Returns false, and does nothing, if it has been bound before. */
export function markBound(node: Node, context: object): boolean {
  const mark = (node as Marked)[MARK];
  if (!mark) (node as Marked)[MARK] = context;
  else if (mark instanceof NodeState && !mark.context) mark.context = context;
  else return false;
  return true;
}

/** Drops the node's context and its state. */
export function forget(node: Node): void {
  if ((node as Marked)[MARK]) (node as Marked)[MARK] = undefined;
}

type Key = string | symbol;

let keyCount = 0;

export const domData = {
  get<T = Untyped>(node: Node, key: Key): T {
    return peekState(node)?.data?.get(key) as T;
  },
  set<T = Untyped>(node: Node, key: Key, value: T): void {
    if (value === undefined && !peekState(node)) return;
    const state = stateOf(node);
    state.data ??= new Map();
    state.data.set(key, value);
  },
  getOrSet<T = Untyped>(node: Node, key: Key, value: T): T {
    if (!domData.get(node, key)) domData.set(node, key, value);
    return domData.get(node, key);
  },
  /** Returns whether there was anything to clear. */
  clear(node: Node): boolean {
    const state = peekState(node);
    const held = !!(boundContextOf(node) || state?.cleanups || state?.data?.size);
    forget(node);
    return held;
  },
  nextKey: (): string => `${keyCount++}__ko__`,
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
