import { debugHooks, isDebugBuild } from './debug-hooks';
import { ArrayChangeChannel } from './array-changes';
import { extend } from './collections';
import { Channel, Flag, Source, subscribersOf } from './graph';
import { attachNode, eventKey, nodeOf, notifySubscribers } from './notify';
import { Subscriber } from './subscription';
import type {
  Extenders,
  Subscribable,
  SubscribableFactory,
  SubscribableFunctions,
  Subscription,
  Untyped,
} from './types';

/** The source whose subscribers hear this event of the node. */
export function channelOf(node: Source, event?: string): Source {
  if (!event || event === 'change') return node;
  const events = (node.events ??= new Map());
  const key = eventKey(event);
  if (!events.has(key)) {
    const reportsChanges = event === 'arrayChange' && node.flags & Flag.List;
    events.set(key, reportsChanges ? new ArrayChangeChannel(node.facade!) : new Channel(node.facade, event));
  }
  return events.get(key);
}

export function subscribe(
  this: unknown,
  callback: (value: Untyped) => void,
  callbackTarget?: unknown,
  event?: string,
): Subscription {
  const node = nodeOf(this);
  // A computed that has put off its first evaluation has no value to report a change from.
  if (event === 'beforeChange' && !(node.flags & Flag.Pure)) node.willGainSubscriber();
  const subscriber = new Subscriber(channelOf(node, event), callbackTarget ? callback.bind(callbackTarget) : callback);
  if (isDebugBuild) debugHooks.subscribed?.(this as object, () => !!subscriber.edge);
  return subscriber.handle;
}

/** Filled by extenders.ts and by apps. */
export const extenders = {} as Extenders;

export const subscribableMethods: SubscribableFunctions = Object.setPrototypeOf(
  {
    init(instance: Subscribable): void {
      attachNode(instance, new Source(undefined));
    },

    subscribe,
    notifySubscribers,

    getSubscriptionsCount(event?: string): number {
      const node = nodeOf(this);
      let count = !event || event === 'change' ? subscribersOf(node).length : 0;
      node.events?.forEach((channel, name) => {
        if (event ? name === eventKey(event) : name !== 'dirty') count += subscribersOf(channel).length;
      });
      return count;
    },

    extend(this: Subscribable, requested?: Record<string, unknown>): Subscribable {
      return Object.entries(requested ?? {}).reduce(
        (target, [name, value]) => (typeof extenders[name] === 'function' && extenders[name](target, value)) || target,
        this,
      );
    },

    // The one inherited from Function throws for a subscribable that is a plain object.
    toString: (): string => '[object Object]',
  },
  Function.prototype,
);

/** Also works as `subscribable.call(object)`, which gives that object the methods. */
export const subscribable = function (this: Subscribable): void {
  if (!(this instanceof subscribable)) {
    const prototype: unknown = Object.getPrototypeOf(this);
    // An instance of the app's own class keeps its prototype.
    if (prototype === Object.prototype || prototype === Function.prototype)
      Reflect.setPrototypeOf(this, subscribableMethods);
    else extend(this, subscribableMethods);
  }
  subscribableMethods.init(this);
} as unknown as SubscribableFactory;

Object.assign(subscribable, { prototype: subscribableMethods, fn: subscribableMethods });

export function isSubscribable<T = Untyped>(value: unknown): value is Subscribable<T> {
  const candidate = value as Subscribable | undefined;
  return typeof candidate?.subscribe === 'function' && typeof candidate.notifySubscribers === 'function';
}
