/**
 * Maps each topic to the arguments that it is published with. Add yours by declaration merging:
 *
 *     declare module 'southpaw/pubsub' {
 *       interface Topics { 'cart.added': [sku: string, quantity: number] }
 *     }
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Filled by declaration merging.
export interface Topics {}

/** Any string. The intersection keeps editors suggesting the declared ones. */
export type Topic = keyof Topics | (string & {});

export type TopicArguments<T extends string> = T extends keyof Topics ? Extract<Topics[T], unknown[]> : unknown[];

type Split<List extends string> = List extends `${infer First} ${infer Rest}` ? First | Split<Rest> : List;

/** Returning `false` stops delivery. */
export type Subscriber<List extends string = string, Context = void> = [Split<List>] extends [keyof Topics]
  ? (this: Context, ...args: TopicArguments<Split<List>>) => unknown
  : // Written as a method, so that a subscriber to an undeclared topic may state what it expects.
    { receive(this: Context, ...args: unknown[]): unknown }['receive'];

interface Subscription {
  callback: (...args: unknown[]) => unknown;
  context: unknown;
  priority: number;
  removed?: true;
}

/** Lists are replaced, never edited, so a publish walks the subscribers that were there when it began. */
const subscriptions = new Map<string, readonly Subscription[]>();

/**
 * Calls the topic's subscribers now, and returns `false` if one of them stopped delivery.
 * What subscribers throw is thrown from here, once the rest have had the message.
 */
export function publish<T extends Topic>(topic: T, ...args: TopicArguments<T>): boolean {
  assertTopic(topic, 'publish');
  const errors: unknown[] = [];
  const stopped = subscriptions.get(topic)?.some(({ callback, context, removed }) => {
    try {
      return !removed && callback.apply(context, args) === false;
    } catch (error) {
      errors.push(error);
      return false;
    }
  });
  if (errors.length > 1) throw new AggregateError(errors, `${errors.length} subscribers to "${topic}" threw.`);
  if (errors.length) throw errors[0];
  return !stopped;
}

/** Subscribes to topics separated by white space. Lower priorities run first; the default is 10. */
export function subscribe<T extends Topic, Callback extends Subscriber<T>>(
  topics: T,
  callback: Callback & Subscriber<T>,
  priority?: number,
): Callback;
export function subscribe<T extends Topic, Context, Callback extends Subscriber<T, Context>>(
  topics: T,
  context: Context,
  callback: Callback & Subscriber<T, Context>,
  priority?: number,
): Callback;
export function subscribe(topics: string, ...rest: unknown[]): unknown {
  const [context, callback, priority] = typeof rest[1] === 'function' ? rest : [undefined, ...rest];
  add(topics, context, callback, priority);
  return callback;
}

/** Removes every subscription of the callback to one topic, or only those made with the given context. */
export function unsubscribe(topic: Topic, callback: (...args: never) => unknown): void;
export function unsubscribe(topic: Topic, context: unknown, callback: (...args: never) => unknown): void;
export function unsubscribe(topic: string, ...rest: unknown[]): void {
  assertTopic(topic, 'unsubscribe');
  const [context, callback] = rest.length > 1 ? rest : [undefined, ...rest];
  remove(topic, (each) => each.callback === callback && (context == null || each.context === context));
}

/** Subscribes until `dispose()`. `ko.lifetime().own(listen(...))` ends the subscription with a component. */
export function listen<T extends Topic>(topics: T, callback: Subscriber<T>, priority?: number): { dispose(): void } {
  const added = add(topics, undefined, callback, priority);
  return { dispose: () => added.forEach(([topic, subscription]) => remove(topic, (each) => each === subscription)) };
}

function add(topics: string, context: unknown, callback: unknown, priority: unknown = 10): [string, Subscription][] {
  assertTopic(topics, 'subscribe');
  if (typeof callback !== 'function') throw new TypeError(`To subscribe to "${topics}", pass a function.`);
  if (typeof priority !== 'number' || Number.isNaN(priority)) {
    throw new TypeError(`The priority of a subscriber to "${topics}" must be a number.`);
  }
  return topics
    .trim()
    .split(/\s+/)
    .map((topic) => {
      const subscription = { callback, context, priority } as Subscription;
      // The sort is stable, which keeps ties in subscription order.
      const list = [...(subscriptions.get(topic) ?? []), subscription].sort((a, b) => a.priority - b.priority);
      subscriptions.set(topic, list);
      return [topic, subscription];
    });
}

function remove(topic: string, matches: (subscription: Subscription) => boolean): void {
  const kept: Subscription[] = [];
  for (const subscription of subscriptions.get(topic) ?? []) {
    if (matches(subscription)) subscription.removed = true;
    else kept.push(subscription);
  }
  if (kept.length) subscriptions.set(topic, kept);
  else subscriptions.delete(topic);
}

function assertTopic(topic: unknown, action: string): void {
  if (typeof topic !== 'string') {
    throw new TypeError(`You must provide a valid topic to ${action}: expected a string, got ${typeof topic}.`);
  }
}
