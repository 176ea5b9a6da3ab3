import { setReader } from '../reactive/graph';
import { overridable } from '../reactive/overridable';
import { jQuery, pageJQuery } from './jquery';
import { domData, peekState, stateOf, type Cleanup } from './node-state';
import { isText } from './node-types';

export function addCleanup(node: Node, cleanup: Cleanup): void {
  const state = stateOf(node);
  // A literal has room for just its item, while a push to an empty array reserves room for many.
  if (state.cleanups) state.cleanups.push(cleanup);
  else state.cleanups = [cleanup];
}

export function removeCleanup(node: Node, cleanup: Cleanup): void {
  const cleanups = peekState(node)?.cleanups;
  const index = cleanups?.indexOf(cleanup) ?? -1;
  if (index >= 0) cleanups!.splice(index, 1);
}

function cleanOne(node: Node): void {
  const state = peekState(node);
  const cleanups = state?.cleanups;
  if (cleanups) {
    state.cleanups = undefined;
    for (const cleanup of cleanups) {
      if (typeof cleanup === 'function') cleanup(node);
      else cleanup.dispose();
    }
  }
  domData.clear(node);
  overridable.utils.domNodeDisposal.cleanExternalData(node);
}

/** Parents before children. Callbacks may remove nodes on the way, and those are passed over. */
function cleanTree(root: Node): void {
  if (isText(root)) return;
  cleanOne(root);
  if (!root.firstChild) return;
  const walker = (root.ownerDocument ?? (root as Document)).createTreeWalker(root, NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_COMMENT);
  const nodes: Node[] = [];
  for (let node; (node = walker.nextNode()); ) nodes.push(node);
  let callbacksRan = false;
  for (const node of nodes) {
    if (callbacksRan && !root.contains(node)) continue;
    callbacksRan ||= !!peekState(node)?.cleanups?.some((cleanup) => typeof cleanup === 'function');
    cleanOne(node);
  }
}

/** Ends everything that bindings made for a node and its descendants. */
export function cleanNode<T extends Node>(node: T): T {
  const outer = setReader(undefined);
  try {
    cleanTree(node);
  } finally {
    setReader(outer);
  }
  return node;
}

export function removeNode(node: Node): void {
  cleanNode(node).parentNode?.removeChild(node);
}

export function cleanExternalData(node: Node): void {
  (jQuery ?? pageJQuery())?.cleanData?.([node]);
}

export const domNodeDisposal = {
  addDisposeCallback(node: Node, callback: (node: Node) => void): void {
    if (typeof callback !== 'function') throw new Error('Callback must be a function');
    addCleanup(node, callback);
  },
  removeDisposeCallback: removeCleanup as (node: Node, callback: (node: Node) => void) => void,
  cleanExternalData,
  cleanNode,
  removeNode,
};
