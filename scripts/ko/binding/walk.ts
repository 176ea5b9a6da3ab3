import { markBound, stateOf } from '../dom/node-state';
import { NodeType } from '../dom/node-types';
import { after, contentEnd, contentStart, isStart } from '../dom/virtual-elements';
import { applyToNode } from './apply';
import { childrenComplete } from './completion';
import type { Context } from './context';
import { Level, setInnermost } from './level';
import { planFor } from './plan';
import { bindingProvider, isStockProvider, providedBindings, stockBindings } from './provider';
import { holdsNoBindings, isOrdinary } from './tags';

/*
 * The walk reads each node from the live DOM when it gets there, so whatever a handler has done to the markup further
 * on counts, in a row as anywhere else.
 */

/** Lets the provider replace each node from `first` up to `end`. */
export function preprocess(first: Node | null, end: Node | null): void {
  const provider = bindingProvider.instance;
  if (!provider.preprocessNode) return;
  let node = first;
  while (node && node !== end) {
    const next = after(node);
    provider.preprocessNode(node);
    node = next;
  }
}

/** Binds one node from its markup. Returns the context for its descendants, if they are still to be bound. */
export function bindNode(node: Node, nodeType: number, context: Context): Context | undefined {
  const provider = bindingProvider.instance;
  const stock = isStockProvider(provider);
  const isElement = nodeType === NodeType.Element;
  const isVirtual = nodeType === NodeType.Comment;
  if (!isElement && nodeType !== NodeType.Fragment) {
    // Fast path: the stock provider finds nothing on text.
    if ((stock && !isVirtual) || !provider.nodeHasBindings(node)) return;
  }
  const ordinary = isElement && isOrdinary(node as Element);
  if (!markBound(node, context)) throw new Error('You cannot apply bindings multiple times to the same element.');

  const list = stock
    ? stockBindings(provider, node, nodeType, context, ordinary)
    : providedBindings(provider, node, context);
  let inner: Context | undefined = context;
  if (list) {
    stateOf(node).childrenBound = false;
    inner = applyToNode(node, list, planFor(list), context, isVirtual);
  }
  const hasContent = ordinary || (isVirtual ? isStart(node) : !holdsNoBindings(node as Element));
  return hasContent ? inner : undefined;
}

/** The level of a node's children, or nothing if it has none. */
function enter(container: Node, context: Context): Level | undefined {
  let first = contentStart(container);
  if (!first) return;
  if (bindingProvider.instance.preprocessNode) {
    preprocess(first, contentEnd(container));
    first = contentStart(container);
  }
  return new Level(container, context, first, contentEnd(container));
}

/** Binds the next node of a level. Returns the level of its children, if they come next. */
function advance(level: Level, node: Node): Level | undefined {
  const { nodeType } = node;
  // Taken first: a handler may move its node, or add siblings that are not meant to be bound.
  level.next = nodeType === NodeType.Comment ? after(node) : node.nextSibling;
  const context = bindNode(node, nodeType, level.context);
  if (!context) return;
  const children = enter(node, context);
  if (!children) childrenComplete(node);
  return children;
}

/** It keeps its own stack, so markup can be of any depth. */
function walk(start: Level): void {
  let level: Level | undefined = start;
  try {
    while (level && level !== start.outer) {
      const node: Node | null = level.next;
      setInnermost(level);
      if (node && node !== level.end) {
        level = advance(level, node) ?? level;
        continue;
      }
      const { container } = level;
      level = level.outer;
      setInnermost(level);
      if (container) childrenComplete(container);
    }
  } finally {
    setInnermost(start.outer);
  }
}

export function bindChildren(container: Node, context: Context): void {
  const level = enter(container, context);
  if (level) walk(level);
  else childrenComplete(container);
}

/** Binds the siblings from `first` up to `end`, and their descendants. */
export function bindSiblings(first: Node | null, end: Node | null, context: Context): void {
  walk(new Level(undefined, context, first, end));
}

export function bindTree(node: Node, context: Context): void {
  const inner = bindNode(node, node.nodeType, context);
  if (inner) bindChildren(node, inner);
}
