import type * as pubsub from '../pubsub';
import type { LeakFinder } from './leaks';

type PubSub = Record<keyof typeof pubsub, (topics: string, ...rest: unknown[]) => unknown>;

interface Subscription {
  topic: string;
  context: unknown;
  callback: unknown;
}

/** Tells the leak finder of subscriptions to topics, which outlive every component. */
export function watchTopics(exports: PubSub, finder: () => LeakFinder | undefined): void {
  const { subscribe, unsubscribe, listen } = exports;
  const subscriptions = new Set<Subscription>();
  const note = (isActive: () => boolean, remedy: string): void =>
    finder()?.noteListener({ noun: 'subscription', sources: () => (isActive() ? [finder()!.keep({})] : []), remedy });

  const watched: Partial<PubSub> = {
    subscribe(topics, ...rest) {
      const callback = subscribe(topics, ...rest);
      const context = typeof rest[1] === 'function' ? rest[0] : undefined;
      const added = topics.match(/\S+/g)?.map((topic) => ({ topic, context, callback })) ?? [];
      for (const each of added) subscriptions.add(each);
      note(
        () => added.some((each) => subscriptions.has(each)),
        'Write ko.lifetime().own(listen(…)), or unsubscribe in dispose().',
      );
      return callback;
    },
    unsubscribe(topic, ...rest) {
      unsubscribe(topic, ...rest);
      const [context, callback] = rest.length > 1 ? rest : [undefined, ...rest];
      for (const each of subscriptions) {
        const matches = each.topic === topic && each.callback === callback;
        if (matches && (context == null || each.context === context)) subscriptions.delete(each);
      }
    },
    listen(topics, ...rest) {
      let listening = listen(topics, ...rest) as { dispose(): void } | undefined;
      note(() => !!listening, 'Pass it to ko.lifetime().own(), or dispose of it in dispose().');
      return {
        dispose(): void {
          listening?.dispose();
          listening = undefined;
        },
      };
    },
  };
  for (const [name, value] of Object.entries(watched)) Reflect.defineProperty(exports, name, { value });
}
