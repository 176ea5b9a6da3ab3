import { addCleanup, removeCleanup } from '../dom/disposal';
import { boundContextOf, NodeField, peekState } from '../dom/node-state';
import { Source, untracked } from '../reactive/graph';
import { fireEvent } from '../reactive/notify';
import { channelOf } from '../reactive/subscribable';
import { Subscriber } from '../reactive/subscription';
import type { Subscription, Untyped } from '../reactive/types';
import { copyContext, PLACE, type Context } from './context';
import { isBeingWalked } from './level';
import type { BindingContext } from './types';

export const CHILDREN_COMPLETE = 'childrenComplete';
export const DESCENDANTS_COMPLETE = 'descendantsComplete';
type CompletionEvent = typeof CHILDREN_COMPLETE | typeof DESCENDANTS_COMPLETE;

const waits = new NodeField<Wait>();
/** The subscribers to a node's completion events. */
const listeners = new NodeField<Source>();
const descendantsCompleted = new NodeField<boolean>();

/** A node's wait for its own children to be bound, and for every descendant that renders later. */
class Wait {
  readonly pending = new Set<Wait>();
  childrenBound = false;
  over = false;

  constructor(
    private readonly node: Node,
    private readonly ancestor: Wait | undefined,
  ) {
    ancestor?.pending.add(this);
    addCleanup(node, this);
  }

  /** An ancestor that is being cleaned along with it has been disposed first, and so stays silent. */
  dispose(): void {
    this.over = true;
    this.release();
  }

  check(): void {
    if (this.over || !this.childrenBound || this.pending.size) return;
    this.over = true;
    removeCleanup(this.node, this);
    descendantsCompleted.set(this.node, true);
    raise(this.node, DESCENDANTS_COMPLETE);
    this.release();
  }

  private release(): void {
    if (this.ancestor?.pending.delete(this)) this.ancestor.check();
  }
}

function raise(node: Node, event: string): void {
  const source = listeners.get(node);
  if (source) fireEvent(source, node, event);
}

/** Announces that the node's children are bound. */
export function childrenComplete(node: Node): void {
  const state = peekState(node);
  if (!state) return;
  state.childrenBound = true;
  // Fast path: nobody is listening or waiting.
  if (!state.data) return;
  raise(node, CHILDREN_COMPLETE);
  const wait = waits.get(node);
  if (wait) {
    wait.childrenBound = true;
    wait.check();
  } else if (listeners.get(node)?.events?.get(DESCENDANTS_COMPLETE)?.first) {
    throw new Error(
      'descendantsComplete event not supported for bindings on this node. Add the descendantsComplete binding to it.',
    );
  }
}

/** Makes the ancestors' `descendantsComplete` wait for this node, unless they do already. */
export function awaitContent(node: Node, context: Context): void {
  const wait = waits.get(node);
  const { waitingAncestor } = context[PLACE];
  if (wait && !wait.over) wait.childrenBound = false;
  else waits.set(node, new Wait(node, waitingAncestor && waits.get(waitingAncestor)));
}

/** Like `awaitContent`, and returns the context in which to bind that content. */
export function startPossiblyAsyncContentBinding(node: Node, context: Context): Context {
  awaitContent(node, context);
  return context[PLACE].waitingAncestor === node ? context : copyContext(context, { waitingAncestor: node });
}

function hasCompleted(node: Node, event: CompletionEvent): boolean {
  if (event !== CHILDREN_COMPLETE) return !!descendantsCompleted.get(node);
  // An element with no bindings may have no state to record the event in, and is complete once the walk has left it.
  return (peekState(node)?.childrenBound ?? !!boundContextOf(node)) && !isBeingWalked(node);
}

export function onCompletion(
  node: Node,
  event: CompletionEvent,
  callback: (node: Untyped) => void,
  callbackContext?: unknown,
  settings?: { notifyImmediately?: boolean },
): Subscription {
  const listener = callback.bind(callbackContext);
  if (settings?.notifyImmediately && hasCompleted(node, event)) untracked(() => listener(node));
  const source = listeners.get(node) ?? listeners.set(node, new Source(undefined));
  return new Subscriber(channelOf(source, event), listener).handle;
}

function notify(node: Node, event: CompletionEvent): void {
  if (event === CHILDREN_COMPLETE) childrenComplete(node);
  else raise(node, event);
}

export const bindingEvent = {
  childrenComplete: CHILDREN_COMPLETE,
  descendantsComplete: DESCENDANTS_COMPLETE,
  subscribe: onCompletion,
  notify,
  startPossiblyAsyncContentBinding: startPossiblyAsyncContentBinding as unknown as (
    node: Node,
    context: BindingContext,
  ) => BindingContext,
} as const;
