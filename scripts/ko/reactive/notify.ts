import { debugHooks, isDebugBuild } from './debug-hooks';
import { batching, holdInBatch } from './batch';
import { announceVersion, Source } from './graph';
import { propagate } from './propagate';
import { assign } from './sloppy';
import type { Observable } from './types';

export const NODE = Symbol();

/** @external */
export interface Facade {
  [NODE]?: Source;
  _subscriptions?: Facade;
}

export function attachNode(facade: unknown, node: Source): void {
  (facade as Facade)[NODE] = node;
  node.facade = facade as Observable;
  if (isDebugBuild) debugHooks.created?.(node.facade);
}

/** The graph node behind a subscribable. */
export function nodeOf(facade: unknown): Source {
  return (facade as Facade)[NODE] ?? adoptNode(facade as Facade);
}

/** A copy of an observable's members shares its node. An object that merely borrows the methods gets a new one. */
function adoptNode(facade: Facade): Source {
  const node = facade._subscriptions?.[NODE] ?? new Source<unknown>(undefined, facade as unknown as Observable);
  assign(facade, NODE, node);
  return node;
}

/** Objects always count as changed, since their insides may have. NaN equals itself, so mirrored values settle. */
export function samePrimitive(a: unknown, b: unknown): boolean {
  if (a !== b) return a !== a && b !== b;
  return a === null || (typeof a !== 'object' && typeof a !== 'function');
}

export function differs({ facade }: Source, a: unknown, b: unknown): boolean {
  if (facade) return !facade.equalityComparer?.(a, b);
  return !samePrimitive(a, b);
}

/** Sends a change to the subscribers now, or at the end of the batch. */
export function publish(node: Source, value: unknown, lastRank?: number): void {
  if (batching) return holdInBatch(node, value, lastRank);
  node.version = announceVersion();
  propagate(node, value, lastRank);
}

/** Events are named as properties are, so that a number and its text are the same event. */
export function eventKey(event: unknown): string | symbol {
  return typeof event === 'symbol' ? event : String(event);
}

export function fireEvent(node: Source, value: unknown, event: string): void {
  const channel = node.events?.get(eventKey(event));
  if (channel) propagate(channel, value);
}

function dispatch(node: Source, value: unknown, event?: string): void {
  if (node.limiter) node.limiter.notify(value, event || 'change');
  else if (!event || event === 'change') publish(node, value);
  else fireEvent(node, value, event);
}

export function notifySubscribers(this: unknown, value?: unknown, event?: string): void {
  dispatch(nodeOf(this), value, event);
}

/** Raises an event through the facade, whose `notifySubscribers` a plugin may have replaced. */
export function emit(node: Source, value: unknown, event?: string): void {
  if (node.facade) node.facade.notifySubscribers(value, event);
  else dispatch(node, value, event);
}

/** True if a change goes straight to the subscribers: no limiter delays it and no plugin intercepts it. */
export function notifiesDirectly({ limiter, facade }: Source): boolean {
  return !limiter && (!facade || facade.notifySubscribers === notifySubscribers);
}
