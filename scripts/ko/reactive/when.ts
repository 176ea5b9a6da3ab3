import { pureComputed } from './computed';
import type { ComputedReadFunction, Subscription, SubscriptionCallback } from './types';

/** Calls back once, as soon as the predicate is truthy. Without a callback it returns a promise. */
export function when<T, TTarget = void>(
  predicate: ComputedReadFunction<T, TTarget>,
  callback: SubscriptionCallback<T, TTarget>,
  context?: TTarget,
): Subscription;
export function when<T>(predicate: ComputedReadFunction<T, void>): Promise<T>;
export function when(predicate: () => unknown, callback?: (value: unknown) => void, context?: unknown): unknown {
  if (!callback) return new Promise((resolve) => when(predicate, resolve, context));
  const condition = pureComputed(predicate, context).extend({ notify: 'always' });
  const subscription = condition.subscribe((value) => {
    if (!value) return;
    subscription.dispose();
    callback.call(context, value);
  });
  // As a notification, so that it is deferred when updates are.
  condition.notifySubscribers(condition.peek());
  return subscription;
}
