import ko, { type Observable } from 'knockout';
import { listen, type Topic, type TopicArguments } from 'southpaw/pubsub';
import { endWithComponent } from '../end-with-component';
import { Links, type Comparer } from './links';
import { latestOn, send } from './messages';

export type { Comparer };

/** What a topic carries: its first argument. */
type Payload<Name extends Topic> = TopicArguments<Name>[0];

/** Refuses a declared topic whose payload does not fit. An undeclared one carries `unknown`, and fits anything. */
type Gives<Name extends Topic, Value> =
  unknown extends Payload<Name> ? Name : Payload<Name> extends Value ? Name : never;
type Takes<Name extends Topic, Value> = [Value] extends [Payload<Name>] ? Name : never;
/** Written as a method, so that a transform for an undeclared topic may state what it expects. */
type Transform<Name extends Topic, Value> = { transform(value: Payload<Name>): Value }['transform'];

/** Topics that remember their latest value, for code that has no observable. */
export const postbox = {
  /** Whether a change is no news. An object always is: it may have been edited in place. */
  defaultComparer: ((newValue, oldValue) => newValue === oldValue && Object(newValue) !== newValue) as Comparer,

  publish<Name extends Topic>(topic: Name, value: Payload<Name>): void {
    send(topic, value);
  },

  subscribe<Name extends Topic, Target = undefined>(
    topic: Name,
    handler: { handle(this: Target, value: Payload<Name>): void }['handle'],
    target?: Target,
    initializeWithLatestValue = false,
  ): { dispose(): void } {
    const latest = latestOn(topic);
    const deliver = (value: unknown): void => void handler.call(target as Target, value as Payload<Name>);
    const subscription = listen(topic as string, deliver);
    endWithComponent(subscription.dispose);
    if (initializeWithLatestValue && latest) deliver(latest.value);
    return subscription;
  },
};

type Postbox = typeof postbox;

declare module 'knockout' {
  const postbox: Postbox;

  interface SubscribableFunctions<T> {
    /** Publishes the value now, unless told to skip that, and at each change. */
    publishOn<Name extends Topic>(
      topic: Name & Takes<Name, T>,
      skipInitialPublish?: boolean,
      comparer?: Comparer<T>,
    ): this;
    publishOn<Name extends Topic>(topic: Name & Takes<Name, T>, comparer: Comparer<T>): this;
    /** Takes each value that is published on the topic. */
    subscribeTo<Name extends Topic>(topic: Name & Gives<Name, T>, initializeWithLatestValue?: boolean): this;
    subscribeTo<Name extends Topic>(topic: Name, transform: Transform<Name, T>): this;
    subscribeTo<Name extends Topic>(
      topic: Name,
      initializeWithLatestValue: boolean,
      transform: Transform<Name, T>,
    ): this;
    /** Both subscribes and publishes. */
    syncWith<Name extends Topic>(
      topic: Name & Gives<Name, T> & Takes<Name, T>,
      initializeWithLatestValue?: boolean,
      skipInitialPublish?: boolean,
      comparer?: Comparer<T>,
    ): this;
    stopPublishingOn(topic: Topic): this;
    unsubscribeFrom(topic: Topic): this;
    stopSyncingWith(topic: Topic): this;
  }
}

const allLinks = new WeakMap<Observable, Links>();

/** Makes a chainable method of observables out of an action on their links. */
function method<Args extends unknown[]>(action: (links: Links, topic: string, ...args: Args) => void) {
  return function (this: Observable, topic: string, ...args: Args): Observable {
    const links = allLinks.get(this) ?? new Links(this);
    allLinks.set(this, links);
    action(links, topic, ...args);
    return this;
  };
}

/** The flag before a function may be left out. */
function flagAndFunction<Fn>(flag?: boolean | Fn, fn?: Fn): [boolean, Fn | undefined] {
  return typeof flag === 'function' ? [false, flag as Fn] : [Boolean(flag), fn];
}

const byDefault: Comparer = (newValue, oldValue) => postbox.defaultComparer(newValue, oldValue);

Object.assign(ko, { postbox });
Object.assign(ko.subscribable.fn, {
  publishOn: method((links, topic, flag?: boolean | Comparer, fn?: Comparer) => {
    const [skipInitial, comparer = byDefault] = flagAndFunction(flag, fn);
    links.publishOn(topic, skipInitial, comparer);
  }),
  subscribeTo: method((links, topic, flag?: boolean | Transform<string, unknown>, fn?: Transform<string, unknown>) =>
    links.subscribeTo(topic, ...flagAndFunction(flag, fn)),
  ),
  syncWith: method(
    (links, topic, useLatest: boolean = false, skipInitial: boolean = false, comparer: Comparer = byDefault) => {
      const tookLatest = useLatest && latestOn(topic) !== undefined;
      links.subscribeTo(topic, useLatest);
      links.publishOn(topic, skipInitial || tookLatest, comparer);
    },
  ),
  stopPublishingOn: method((links, topic) => links.stopPublishingOn(topic)),
  unsubscribeFrom: method((links, topic) => links.unsubscribeFrom(topic)),
  stopSyncingWith: method((links, topic) => {
    links.unsubscribeFrom(topic);
    links.stopPublishingOn(topic);
  }),
});
