import { setReader } from '../reactive/graph';
import { jQuery, pageJQuery } from './jquery';
import { forget, peekState, stateOf, type Cleanup, type NodeState } from './node-state';
import { commentsIn, elementsIn, isText } from './node-types';
import { ko } from '../reactive/namespace';

export function addCleanup(node: Node, cleanup: Cleanup): void {
  const state = stateOf(node);
  const { cleanups } = state;
  if (Array.isArray(cleanups)) cleanups.push(cleanup);
  else state.cleanups = cleanups ? [cleanups, cleanup] : cleanup;
}

export function removeCleanup(node: Node, cleanup: Cleanup): void {
  const state = peekState(node);
  if (!state) return;
  const { cleanups } = state;
  if (cleanups === cleanup) state.cleanups = undefined;
  else if (Array.isArray(cleanups) && cleanups.includes(cleanup)) cleanups.splice(cleanups.indexOf(cleanup), 1);
}

const isCallback = (cleanup: unknown): cleanup is (node: Node) => void => typeof cleanup === 'function';

function hasCallback({ cleanups }: NodeState): boolean {
  return Array.isArray(cleanups) ? cleanups.some(isCallback) : isCallback(cleanups);
}

function runCleanup(node: Node, cleanup: Cleanup): void {
  if (isCallback(cleanup)) cleanup(node);
  else cleanup.dispose();
}

function runCleanups(node: Node, state: NodeState): void {
  const { cleanups } = state;
  state.cleanups = undefined;
  if (Array.isArray(cleanups)) for (const cleanup of cleanups) runCleanup(node, cleanup);
  else if (cleanups) runCleanup(node, cleanups);
}

/** Whether cleaning calls jQuery, or the app's replacement for that step. */
function hasExternalData(): boolean {
  return ko.utils.domNodeDisposal.cleanExternalData !== cleanExternalData || !!(jQuery ?? pageJQuery());
}

/** The nodes below `root` in the order that Knockout cleans them: each element is followed by its own comments. */
function nodesToClean(root: Node): Node[] {
  if (!root.firstChild) return [];
  const elements = elementsIn(root);
  const comments = commentsIn(root);
  if (!comments.length) return elements;
  const commentsOf = new Map<Node | null, Node[]>();
  for (const comment of comments) {
    const siblings = commentsOf.get(comment.parentNode);
    if (siblings) siblings.push(comment);
    else commentsOf.set(comment.parentNode, [comment]);
  }
  const nodes = commentsOf.get(root) ?? [];
  for (const element of elements) {
    nodes.push(element);
    for (const comment of commentsOf.get(element) ?? []) nodes.push(comment);
  }
  return nodes;
}

/** Ends everything that bindings made for a node and its descendants. */
export function cleanNode<T extends Node>(root: T): T {
  if (isText(root)) return root;
  // Fast path: looking for a global that is not there is slow, so it is not done for each node.
  const external = hasExternalData();
  let calledApp = false;
  const clean = (node: Node): void => {
    const state = peekState(node);
    if (state) {
      calledApp ||= hasCallback(state);
      runCleanups(node, state);
    }
    forget(node);
    if (external) ko.utils.domNodeDisposal.cleanExternalData(node);
  };
  const outer = setReader(undefined);
  try {
    clean(root);
    // A callback may take nodes out of `root`, to keep them. Those are passed over.
    for (const node of nodesToClean(root)) if (!calledApp || root.contains(node)) clean(node);
  } finally {
    setReader(outer);
  }
  return root;
}

export function removeNode(node: Node): void {
  ko.cleanNode(node);
  node.parentNode?.removeChild(node);
}

/** Cleans all that is below `parent`, unless it comes to a step that the app could watch. Returns whether it got through. */
function cleanUnwatched(parent: Node): boolean {
  if (ko.removeNode !== removeNode || ko.cleanNode !== cleanNode || hasExternalData()) return false;
  const outer = setReader(undefined);
  try {
    for (const node of nodesToClean(parent)) {
      const state = peekState(node);
      if (state && hasCallback(state)) return false;
      if (state) runCleanups(node, state);
      forget(node);
    }
    return true;
  } finally {
    setReader(outer);
  }
}

export function removeChildren(parent: Node): void {
  if (!parent.firstChild) return;
  // Fast path: one write, as long as no callback could tell that from one removal after another.
  if (cleanUnwatched(parent)) {
    parent.textContent = '';
    return;
  }
  for (let child: Node | null = parent.firstChild; child; child = parent.firstChild) {
    ko.removeNode(child);
    // A replacement may put the removal off.
    if (child.parentNode === parent) parent.removeChild(child);
  }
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
