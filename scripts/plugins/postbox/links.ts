import ko, { type Observable } from 'knockout';
import { endWithComponent } from '../end-with-component';
import { listen } from 'southpaw/pubsub';
import { latestOn, send, type Message } from './messages';

export type Comparer<Value = unknown> = (newValue: Value, oldValue: Value) => boolean;

interface Link {
  dispose(): void;
}

interface Publisher extends Link {
  /** The message that the observable was just given. Its next change, if to that value, is not news of its own. */
  received?: Message;
}

/** One observable's links to topics. */
export class Links {
  private readonly subscriptions = new Map<string, Link>();
  private readonly publishers = new Map<string, Publisher>();
  /** A writable computed may turn what it is given into something else. */
  private isWritingComputed = false;

  constructor(private readonly target: Observable) {}

  subscribeTo(topic: string, useLatest: boolean, transform?: (value: unknown) => unknown): void {
    if (!ko.isWritableObservable(this.target)) {
      throw new TypeError(`Only a writable observable can subscribe to "${topic}". For a computed, use publishOn.`);
    }
    // The latest message rather than the one delivered: an earlier subscriber may have answered it with a correction.
    const receive = (): void => ko.ignoreDependencies(() => this.receive(latestOn(topic), transform));
    latestOn(topic);
    keep(this.subscriptions, topic, listen(topic, receive));
    if (useLatest) receive();
  }

  publishOn(topic: string, skipInitial: boolean, isSame: Comparer): void {
    latestOn(topic);
    let previous: unknown = this.target.peek();
    const changed = (): void => {
      const value: unknown = this.target.peek();
      const { received } = publisher;
      const route = received && (this.isWritingComputed || Object.is(value, received.value)) ? received.route : [];
      publisher.received = undefined;
      const isEcho = route.includes(topic);
      if (!isEcho && isSame(value, previous)) return;
      previous = value;
      if (!isEcho) send(topic, value, this.target, route);
    };
    const subscription = this.target.subscribe(changed);
    const publisher: Publisher = { dispose: () => subscription.dispose() };
    keep(this.publishers, topic, publisher);
    if (!skipInitial) send(topic, previous, this.target);
  }

  unsubscribeFrom(topic: string): void {
    end(this.subscriptions, topic);
  }

  stopPublishingOn(topic: string): void {
    end(this.publishers, topic);
  }

  private receive(message: Message | undefined, transform?: (value: unknown) => unknown): void {
    if (!message || message.sender === this.target) return;
    const received = { ...message, value: transform ? transform(message.value) : message.value };
    for (const publisher of this.publishers.values()) publisher.received = received;
    this.isWritingComputed = ko.isComputed(this.target);
    try {
      this.target(received.value);
    } finally {
      // For a change that is reported later, as deferred ones are.
      if (this.isWritingComputed) received.value = this.target();
      this.isWritingComputed = false;
    }
  }
}

function end(links: Map<string, Link>, topic: string): void {
  links.get(topic)?.dispose();
  links.delete(topic);
}

/** Keeps a link in place of any before it. One made while a component is being constructed ends with that component. */
function keep<Kind extends Link>(links: Map<string, Kind>, topic: string, link: Kind): void {
  end(links, topic);
  links.set(topic, link);
  endWithComponent(() => links.get(topic) === link && end(links, topic));
}
