import { cleanNode, removeNode } from '../dom/disposal';
import { parseTemplateNodes } from '../dom/html';
import { isComment } from '../dom/node-types';
import { copyOf } from '../reactive/collections';
import { markMoves } from '../reactive/compare-arrays';
import { reportingErrors, throwLater } from '../reactive/errors';
import { assign, setPrototypeOf } from '../reactive/sloppy';
import type { ItemChanges } from '../reactive/types';
import { currentRange } from '../templates/range';

function emptyDomNode(node: Node): void {
  while (node.firstChild) removeNode(node.firstChild);
}

function moveCleanedNodesToContainerElement(nodes: ArrayLike<Node>): HTMLElement {
  const container = (nodes[0]?.ownerDocument ?? document).createElement('div');
  for (const node of copyOf(nodes)) container.append(cleanNode(node));
  return container;
}

const isAttached = (node: Node): boolean => node.isConnected;

/** Knockout's works round a fault of Internet Explorer, and does nothing in other browsers. */
function onlyForInternetExplorer(): void {}

export const utilsInternals = {
  emptyDomNode,
  moveCleanedNodesToContainerElement,
  parseHtmlForTemplateNodes: (markup: string): HTMLElement =>
    moveCleanedNodesToContainerElement(parseTemplateNodes(markup)),
  setDomNodeChildren(node: Node, children?: ArrayLike<Node>): void {
    emptyDomNode(node);
    for (const child of copyOf(children ?? [])) node.appendChild(child);
  },
  replaceDomNodes(old: Node | ArrayLike<Node>, replacements: ArrayLike<Node>): void {
    const nodes = (old as Node).nodeType ? [old as Node] : copyOf(old as ArrayLike<Node>);
    if (!nodes.length) return;
    for (const node of copyOf(replacements)) nodes[0].parentNode!.insertBefore(node, nodes[0]);
    for (const node of nodes) removeNode(node);
  },
  fixUpContinuousNodeArray: (nodes: Node[], parent: Node): Node[] =>
    nodes.length ? currentRange(nodes, (isComment(parent) && parent.parentNode) || parent) : nodes,
  domNodeIsContainedBy: (node: Node, container: Node): boolean =>
    node === container || (!!node.nodeType && !!container.contains?.(node)),
  domNodeIsAttachedToDocument: isAttached,
  anyDomNodeIsAttachedToDocument: (nodes: ArrayLike<Node>): boolean => copyOf(nodes).some(isAttached),
  tagNameLower: (element?: Element): string | undefined => element && element.tagName?.toLowerCase(),
  setElementName: (element: unknown, name: string): void => assign(element, 'name', name),
  setOptionNodeSelectionState: (option: unknown, selected: boolean): void => assign(option, 'selected', selected),

  makeArray: copyOf,
  findMovesInArrayComparison: (left: ItemChanges, right: ItemChanges, effort?: number): void =>
    markMoves(left, right, effort || Infinity),
  stringTrim: (text: unknown): string => String(text ?? '').trim(),
  stringStartsWith: (text: string | null | undefined, start: string): boolean => (text || '').startsWith(start),
  canSetPrototype: true,
  setPrototypeOfOrExtend: setPrototypeOf,
  catchFunctionErrors: reportingErrors,
  deferError: throwLater,

  forceRefresh: onlyForInternetExplorer,
  ensureSelectElementIsRenderedCorrectly: onlyForInternetExplorer,
  ieVersion: undefined,
  isIe6: false,
  isIe7: false,
};
