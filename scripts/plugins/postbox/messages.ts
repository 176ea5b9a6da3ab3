import ko from 'knockout';
import { listen, publish } from 'southpaw/pubsub';

/** A value on a topic, and how it got there. */
export interface Message {
  value: unknown;
  /** The observable that published it, if one did. */
  sender?: object;
  /** The topics that the value has crossed, this one included. It never crosses one twice. */
  route: readonly string[];
}

const latest = new Map<string, Message | undefined>();
/** Pub/sub carries only the value, so the rest of a message waits here for its topic's recorder. */
let outgoing: Message | undefined;

/** Records a topic's messages from now on, whoever publishes them, and gives the latest. */
export function latestOn(topic: string): Message | undefined {
  if (typeof topic !== 'string' || !/^\S+$/.test(topic)) {
    throw new TypeError(`A postbox topic is one name without spaces, but got ${JSON.stringify(topic)}.`);
  }
  if (!latest.has(topic)) {
    latest.set(topic, undefined);
    const record = (value: unknown): void => {
      latest.set(topic, outgoing ?? { value, route: [topic] });
      outgoing = undefined;
    };
    // It lasts as long as the page, and is no leak of the component that happens to name the topic first.
    new ko.Lifetime().run(() => listen(topic, record, -Infinity));
  }
  return latest.get(topic);
}

export function send(topic: string, value: unknown, sender?: object, route: readonly string[] = []): void {
  latestOn(topic);
  outgoing = { value, sender, route: [...route, topic] };
  try {
    publish(topic, value);
  } finally {
    outgoing = undefined;
  }
}
