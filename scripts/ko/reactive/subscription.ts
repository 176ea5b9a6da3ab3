import { Edge, link, prepareToLink, unlink, type Dependent, type Source } from './graph';
import { ko } from './namespace';
import type { Reaction } from './reaction';
import type { Subscription, Untyped } from './types';

const SUBSCRIBER = Symbol();

/** What an app gets from `subscribe`. It has no member that saving or copying a model would follow into the graph. */
export class SubscriptionHandle implements Subscription {
  declare readonly [SUBSCRIBER]: Subscriber;

  constructor(subscriber: Subscriber) {
    // Not a private field, which a proxy of the handle could not reach.
    Object.defineProperty(this, SUBSCRIBER, { value: subscriber, writable: true });
  }

  dispose(): void {
    this[SUBSCRIBER].dispose();
  }

  disposeWhenNodeIsRemoved(node: Node): void {
    this[SUBSCRIBER].endsWith(disposeWithNode(node, this));
  }
}

/** Gives nothing for a subscription that a plugin has made itself. */
export function subscriberOf(subscription: unknown): Subscriber | undefined {
  return (subscription as SubscriptionHandle | undefined)?.[SUBSCRIBER];
}

/** Calls a callback for each change of a source. With no source, it only ends. */
export class Subscriber implements Dependent {
  readonly handle: Subscription = new SubscriptionHandle(this);
  /** Absent once it is disposed of. */
  edge: Edge | undefined = undefined;
  private onEnd: (() => void) | undefined = undefined;
  private relayed: Reaction | undefined = undefined;

  constructor(
    source?: Source,
    private callback?: (value: Untyped) => void,
  ) {
    if (!source) return;
    prepareToLink(source);
    link((this.edge = new Edge(source, this)));
  }

  react(_source: Source, value: unknown): boolean {
    this.callback!.call(this.handle, value);
    return false;
  }

  asReaction(): Reaction | undefined {
    return this.relayed;
  }

  /** Records that the callback passes the changes of `source` on to a reaction. */
  relayFor(reaction: Reaction, source: Source): void {
    if (this.edge?.source === source) this.relayed = reaction;
  }

  dispose(): void {
    const { edge, onEnd } = this;
    this.edge = this.callback = this.onEnd = this.relayed = undefined;
    onEnd?.();
    if (edge) unlink(edge);
  }

  endsWith(action: () => void): void {
    const earlier = this.onEnd;
    this.onEnd = () => {
      earlier?.();
      action();
    };
  }
}

/** Disposes something when a DOM node is cleaned. Returns the function that cancels that. */
export function disposeWithNode(node: Node, disposable: { dispose(): void }): () => void {
  const disposal = ko.utils.domNodeDisposal;
  const dispose = (): void => disposable.dispose();
  disposal.addDisposeCallback(node, dispose);
  return () => disposal.removeDisposeCallback(node, dispose);
}
