import { markBound, stateOf } from '../dom/node-state';
import { holdsComments, isElement, NodeType } from '../dom/node-types';
import { after, contentEnd, contentStart, isStart } from '../dom/virtual-elements';
import { applyToNode } from './apply';
import { childrenComplete } from './completion';
import type { Context } from './context';
import { namesComponentsByTag } from './custom-elements';
import { Level, setInnermost, stopGoingByElements } from './level';
import { planFor } from './plan';
import { bindingProvider, isStockProvider, providedBindings, stockBindings } from './provider';
import { holdsNoBindings, isOrdinary } from './tags';

/*
 * The walk reads each node from the live DOM when it gets there, so whatever a handler has done to the markup further
 * on counts, in a row as anywhere else.
 *
 * Its one fast path is to go from element to element, which spares the browser a script object for each text node. It
 * does so within an element that it has found to hold no comments, and only until code that is not ours is about to
 * get a node: that may add virtual elements, or siblings whose place among the text decides whether they are bound.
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

function mayGoByElements(container: Node): boolean {
  const provider = bindingProvider.instance;
  if (provider.preprocessNode || !isStockProvider(provider) || !namesComponentsByTag()) return false;
  return isElement(container) && !holdsComments(container);
}

/** Binds one node from its markup. Returns the context for its descendants, if they are still to be bound. */
export function bindNode(node: Node, nodeType: number, context: Context, byElements?: boolean): Context | undefined {
  const provider = bindingProvider.instance;
  const stock = byElements || isStockProvider(provider);
  const isElement = nodeType === NodeType.Element;
  const isVirtual = nodeType === NodeType.Comment;
  if (!isElement && nodeType !== NodeType.Fragment) {
    // Fast path: the stock provider finds nothing on text.
    if ((stock && !isVirtual) || !provider.nodeHasBindings(node)) return;
  }
  const ordinary = isElement && isOrdinary(node as Element);
  if (!ordinary) stopGoingByElements();
  if (!markBound(node, context)) throw new Error('You cannot apply bindings multiple times to the same element.');

  const list = stock
    ? stockBindings(provider, node, nodeType, context, ordinary)
    : providedBindings(provider, node, context);
  let inner: Context | undefined = context;
  if (list) {
    const plan = planFor(list);
    if (!plan.isContained) stopGoingByElements();
    stateOf(node).childrenBound = false;
    inner = applyToNode(node, list, plan, context, isVirtual);
  }
  const hasContent = ordinary || (isVirtual ? isStart(node) : !holdsNoBindings(node as Element));
  return hasContent ? inner : undefined;
}

/** The level of a node's children, or nothing if it has none to look at. */
function enter(container: Node, context: Context, byElements: boolean): Level | undefined {
  if (byElements) {
    const first = (container as Element).firstElementChild;
    return first ? new Level(container, context, first, null, true) : undefined;
  }
  if (!contentStart(container)) return;
  if (bindingProvider.instance.preprocessNode) preprocess(contentStart(container), contentEnd(container));
  return new Level(container, context, contentStart(container), contentEnd(container), false);
}

/** Binds the next node of a level. Returns the level of its children, if they come next. */
function advance(level: Level, node: Node, isOutermost: boolean): Level | undefined {
  const nodeType = level.byElements ? NodeType.Element : node.nodeType;
  level.current = node;
  // Taken first: a handler may move its node, or add siblings that are not meant to be bound.
  if (level.byElements) level.next = (node as Element).nextElementSibling;
  else level.next = nodeType === NodeType.Comment ? after(node) : node.nextSibling;
  const context = bindNode(node, nodeType, level.context, level.byElements);
  if (!context) return;
  // Only the outermost elements are searched for comments, or deep markup would be searched again and again.
  const children = enter(node, context, level.byElements || (isOutermost && mayGoByElements(node)));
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
        level = advance(level, node, level === start) ?? level;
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
  const level = enter(container, context, mayGoByElements(container));
  if (level) walk(level);
  else childrenComplete(container);
}

/** Binds the siblings from `first` up to `end`, and their descendants. */
export function bindSiblings(first: Node | null, end: Node | null, context: Context): void {
  walk(new Level(undefined, context, first, end, false));
}

export function bindTree(node: Node, context: Context): void {
  const inner = bindNode(node, node.nodeType, context);
  if (inner) bindChildren(node, inner);
}
