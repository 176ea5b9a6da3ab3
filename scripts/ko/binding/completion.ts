import { addCleanup, removeCleanup } from '../dom/disposal';
import { boundContextOf, NodeField, peekState, stateOf } from '../dom/node-state';
import { Source, untracked } from '../reactive/graph';
import { fireEvent } from '../reactive/notify';
import { CallbackSubscription, channelOf } from '../reactive/subscribable';
import type { Subscription, Untyped } from '../reactive/types';
import type { Context } from './context';
import type { BindingContext } from './types';

export const CHILDREN_COMPLETE = 'childrenComplete';
export const DESCENDANTS_COMPLETE = 'descendantsComplete';
type CompletionEvent = typeof CHILDREN_COMPLETE | typeof DESCENDANTS_COMPLETE;

/** On a context: the nearest node that waits for its descendants. */
export const WAITING_ANCESTOR = Symbol();

const waits = new NodeField<Wait>();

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
    raise(this.node, DESCENDANTS_COMPLETE);
    this.release();
  }

  private release(): void {
    if (this.ancestor?.pending.delete(this)) this.ancestor.check();
  }
}

function bitOf(event: string): number {
  return event === CHILDREN_COMPLETE ? 1 : 2;
}

function raise(node: Node, event: CompletionEvent): void {
  const state = stateOf(node);
  state.completed |= bitOf(event);
  if (state.completion) fireEvent(state.completion, node, event);
}

/** Announces that the node's children are bound. */
export function childrenComplete(node: Node): void {
  const state = peekState(node);
  if (!state) return;
  state.completed |= bitOf(CHILDREN_COMPLETE);
  // Fast path: nobody is listening or waiting.
  if (!state.completion && !state.data) return;
  raise(node, CHILDREN_COMPLETE);
  const wait = waits.get(node);
  if (wait) {
    wait.childrenBound = true;
    wait.check();
  } else if (state.completion?.events?.get(DESCENDANTS_COMPLETE)?.first) {
    throw new Error(
      'descendantsComplete event not supported for bindings on this node. Add the descendantsComplete binding to it.',
    );
  }
}

/** Makes the ancestors' `descendantsComplete` wait for this node, unless they do already. */
export function awaitContent(node: Node, context: Context): void {
  const wait = waits.get(node);
  if (wait && !wait.over) wait.childrenBound = false;
  else waits.set(node, new Wait(node, context[WAITING_ANCESTOR] && waits.get(context[WAITING_ANCESTOR])));
}

/** Like `awaitContent`, and returns the context in which to bind that content. */
export function startPossiblyAsyncContentBinding(node: Node, context: Context): Context {
  awaitContent(node, context);
  if (context[WAITING_ANCESTOR] === node) return context;
  return context.extend((inner: Context) => void (inner[WAITING_ANCESTOR] = node));
}

export function onCompletion(
  node: Node,
  event: CompletionEvent,
  callback: (node: Untyped) => void,
  callbackContext?: unknown,
  settings?: { notifyImmediately?: boolean },
): Subscription {
  // An element with no bindings has no state to record the event in.
  const completed = peekState(node)?.completed ?? (boundContextOf(node) ? bitOf(CHILDREN_COMPLETE) : 0);
  const state = stateOf(node);
  const listener = callback.bind(callbackContext);
  state.completed = completed;
  if (settings?.notifyImmediately && completed & bitOf(event)) untracked(() => listener(node));
  return new CallbackSubscription(channelOf((state.completion ??= new Source(undefined)), event), listener);
}

export const bindingEvent = {
  childrenComplete: CHILDREN_COMPLETE,
  descendantsComplete: DESCENDANTS_COMPLETE,
  subscribe: onCompletion,
  startPossiblyAsyncContentBinding: startPossiblyAsyncContentBinding as (
    node: Node,
    context: BindingContext,
  ) => BindingContext,
} as const;
