import { isDebugBuild } from '../reactive/debug-hooks';
import { attachBinding } from './attach-binding';
import { repairVirtualElements } from './comment-repair';
import { removeChildren } from './disposal';
import { isComment, siblingsFrom } from './node-types';
import { ko } from '../reactive/namespace';

/*
 * A virtual element is the siblings between `<!-- ko ... -->` and `<!-- /ko -->`. The opening comment stands for it,
 * and each function here takes either that or a real parent.
 */

const START = /^\s*ko(?:\s+([\s\S]*))?$/;
const END = /^\s*\/ko\s*$/;

export function isStart(node: Node): boolean {
  return isComment(node) && START.test(node.data);
}

export function isEnd(node: Node): boolean {
  return isComment(node) && END.test(node.data);
}

/** 1 for an opening comment, -1 for a closing one, and otherwise 0. */
export function nestingOf(node: Node): number {
  if (!isComment(node)) return 0;
  const { data } = node;
  if (END.test(data)) return -1;
  return START.test(data) ? 1 : 0;
}

export function bindingTextOf(comment: Comment): string | undefined {
  return START.exec(comment.data)?.[1];
}

export function endOf(start: Node): Node {
  let depth = 1;
  for (let node = start.nextSibling; node; node = node.nextSibling) {
    depth += nestingOf(node);
    if (!depth) return node;
  }
  const error = new Error(
    `Cannot find closing comment tag to match: ${start.nodeValue}\nAdd <!-- /ko --> within the same parent element.`,
  );
  if (isDebugBuild) attachBinding(error, start, { name: '' });
  throw error;
}

/** The node that really holds the children. */
export function parentFor(container: Node): Node {
  return isComment(container) ? container.parentNode! : container;
}

/** The first node inside, or the closing comment of an empty virtual element. */
export function contentStart(container: Node): Node | null {
  return container.firstChild ?? (isComment(container) ? container.nextSibling : null);
}

export function contentEnd(container: Node): Node | null {
  return isComment(container) ? endOf(container) : null;
}

export function childNodes(container: Node): Node[] {
  return siblingsFrom(contentStart(container), contentEnd(container));
}

export function emptyNode(container: Node): void {
  if (isComment(container)) removeNodes(childNodes(container));
  else removeChildren(container);
}

export function removeNodes(nodes: Node[]): void {
  for (let index = 0; index < nodes.length; index++) ko.removeNode(nodes[index]);
}

export function setDomNodeChildren(container: Node, nodes: ArrayLike<Node>): void {
  const children = Array.from(nodes ?? []);
  emptyNode(container);
  insertAll(parentFor(container), children, contentStart(container));
}

export function insertAll(parent: Node, nodes: Node[], before: Node | null): void {
  for (let index = 0; index < nodes.length; index++) parent.insertBefore(nodes[index], before);
}

export function prepend(container: Node, node: Node): void {
  parentFor(container).insertBefore(node, contentStart(container));
}

export function insertAfter(container: Node, node: Node, previous?: Node | null): void {
  if (previous) parentFor(container).insertBefore(node, previous.nextSibling);
  else prepend(container, node);
}

function unlessEnd(node: Node | null): Node | null {
  return node && isEnd(node) ? null : node;
}

export function firstChild(container: Node): Node | null {
  return unlessEnd(contentStart(container));
}

/** The node after this one, stepping over the content of a virtual element. */
export function after(node: Node): Node | null {
  return (isStart(node) ? endOf(node) : node).nextSibling;
}

export function nextSibling(node: Node): Node | null {
  return unlessEnd(after(node));
}

export interface VirtualElementsAllowedBindings {
  [name: string]: boolean;
}

export const virtualElements = {
  /** The bindings that a virtual element may have. */
  allowedBindings: {} as VirtualElementsAllowedBindings,
  childNodes: (container: Node): Node[] =>
    isComment(container) ? childNodes(container) : (container.childNodes as unknown as Node[]),
  emptyNode,
  setDomNodeChildren,
  prepend,
  insertAfter,
  firstChild: firstChild as (container: Node) => Node,
  nextSibling: nextSibling as (node: Node) => Node,
  hasBindingValue: isStart,
  virtualNodeBindingValue: (node: Node): string | null =>
    isStart(node) ? (bindingTextOf(node as Comment) ?? '') : null,
  normaliseVirtualElementDomStructure: (root: Node): void => void (root?.firstChild && repairVirtualElements(root)),
};
