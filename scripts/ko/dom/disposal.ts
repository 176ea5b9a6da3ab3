import { setReader } from '../reactive/graph';
import { overridable } from '../reactive/overridable';
import { jQuery, pageJQuery } from './jquery';
import { forget, peekState, stateOf, type Cleanup, type NodeState } from './node-state';
import { isText } from './node-types';

export function addCleanup(node: Node, cleanup: Cleanup): void {
  const state = stateOf(node);
  const { cleanups } = state;
  // Fast path: a push reserves room for many more, and most nodes have one or two.
  if (!cleanups) state.cleanups = [cleanup];
  else if (cleanups.length === 1) state.cleanups = [cleanups[0], cleanup];
  else cleanups.push(cleanup);
}

export function removeCleanup(node: Node, cleanup: Cleanup): void {
  const cleanups = peekState(node)?.cleanups;
  const index = cleanups?.indexOf(cleanup) ?? -1;
  if (index >= 0) cleanups!.splice(index, 1);
}

/** Returns whether any of the app's callbacks ran. */
function runCleanups(node: Node, state: NodeState): boolean {
  const { cleanups } = state;
  let calledApp = false;
  if (!cleanups) return false;
  state.cleanups = undefined;
  for (const cleanup of cleanups) {
    calledApp ||= typeof cleanup === 'function';
    if (typeof cleanup === 'function') cleanup(node);
    else cleanup.dispose();
  }
  return calledApp;
}

/** Cleans in document order. Callbacks may take nodes out of `root` on the way, and those are passed over. */
function cleanWithin(root: Node, includeRoot: boolean): void {
  const { domNodeDisposal: disposal } = overridable.utils;
  // Fast path: looking for a global that is not there is slow, so it is not done for each node.
  const hasExternalData = disposal.cleanExternalData !== cleanExternalData || jQuery || pageJQuery();
  const nodes = includeRoot ? [root] : [];
  if (root.firstChild) {
    const walker = (root.ownerDocument ?? (root as Document)).createTreeWalker(
      root,
      NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_COMMENT,
    );
    for (let node; (node = walker.nextNode());) nodes.push(node);
  }
  const outer = setReader(undefined);
  let mayHaveChanged = false;
  try {
    for (const node of nodes) {
      if (mayHaveChanged && !root.contains(node)) continue;
      const state = peekState(node);
      if (state && runCleanups(node, state)) mayHaveChanged = true;
      forget(node, state);
      if (hasExternalData) disposal.cleanExternalData(node);
    }
  } finally {
    setReader(outer);
  }
}

/** Ends everything that bindings made for a node and its descendants. */
export function cleanNode<T extends Node>(node: T): T {
  if (!isText(node)) cleanWithin(node, true);
  return node;
}

export function removeChildren(parent: Node): void {
  if (!parent.firstChild) return;
  cleanWithin(parent, false);
  parent.textContent = '';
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
