import { boundContextOf, markBound } from '../dom/node-state';
import { NodeType } from '../dom/node-types';
import { contentEnd, contentStart, endOf, isStart } from '../dom/virtual-elements';
import { applyToNode } from './apply';
import { childrenComplete } from './completion';
import type { Context } from './context';
import { bindingProvider, isStockProvider, providedBindings, stockBindings } from './provider';

/** Their content is text or a template, and never bound where it stands. */
export const HOLDS_NO_BINDINGS = /^(script|textarea|template)$/;

/** The children of one node, part way through being bound. */
interface Level {
  readonly container: Node | undefined;
  next: Node | null;
  readonly end: Node | null;
  readonly context: Context;
}

/** The node after this one, stepping over the content of a virtual element. */
export function after(node: Node): Node | null {
  return (isStart(node) ? endOf(node) : node).nextSibling;
}

/** Lets the provider replace each node from `first` up to `end`. */
export function preprocess(first: Node | null, end: Node | null): void {
  const provider = bindingProvider.instance;
  if (!provider.preprocessNode) return;
  for (let node = first, next; node && node !== end; node = next) {
    next = after(node);
    provider.preprocessNode(node);
  }
}

/** Binds one node from its markup. Returns the context for its descendants, if they are still to be bound. */
function bindNode(node: Node, nodeType: number, context: Context): Context | undefined {
  const provider = bindingProvider.instance;
  const stock = isStockProvider(provider);
  const isVirtual = nodeType === NodeType.Comment;
  if (stock && nodeType === NodeType.Text) return;
  if (!(nodeType === NodeType.Element || nodeType === NodeType.Fragment || provider.nodeHasBindings(node))) return;
  if (boundContextOf(node)) throw new Error('You cannot apply bindings multiple times to the same element.');
  markBound(node, context);
  const bindings = stock ? stockBindings(node) : providedBindings(provider, node, context);
  const inner = bindings?.length ? applyToNode(node, bindings, context, isVirtual) : context;
  const hasContent = isVirtual ? isStart(node) : !HOLDS_NO_BINDINGS.test((node as Element).localName);
  return hasContent ? inner : undefined;
}

function enter(container: Node, context: Context): Level {
  // Fast path: finding the content's ends has a cost, and few providers want them.
  if (bindingProvider.instance.preprocessNode) preprocess(contentStart(container), contentEnd(container));
  return { container, next: contentStart(container), end: contentEnd(container), context };
}

/** The plain walk: asks the provider about every node. It keeps its own stack, so markup can be of any depth. */
function walk(start: Level): void {
  const levels = [start];
  for (let level; (level = levels.at(-1));) {
    const node = level.next;
    if (node && node !== level.end) {
      // Taken first: a handler may move its node, or add siblings that are not meant to be bound.
      const { nodeType } = node;
      level.next = nodeType === NodeType.Comment ? after(node) : node.nextSibling;
      const inner = bindNode(node, nodeType, level.context);
      if (!inner) continue;
      // Fast path: an empty element has no level to enter.
      if (nodeType === NodeType.Element && !node.firstChild) childrenComplete(node);
      else levels.push(enter(node, inner));
    } else {
      levels.pop();
      if (level.container) childrenComplete(level.container);
    }
  }
}

export function bindChildren(container: Node, context: Context): void {
  walk(enter(container, context));
}

/** Binds the siblings from `first` up to `end`, and their descendants. */
export function bindSiblings(first: Node | null, end: Node | null, context: Context): void {
  walk({ container: undefined, next: first, end, context });
}

export function bindTree(node: Node, context: Context): void {
  const inner = bindNode(node, node.nodeType, context);
  if (inner) bindChildren(node, inner);
}
