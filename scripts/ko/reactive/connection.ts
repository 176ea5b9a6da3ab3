import type { Computation } from './computation';
import { Flag, link, propagate, unlink, untracked, type Edge } from './graph';
import { subscribe } from './subscribable';
import type { Subscription } from './types';

/** In place of a rank: the edge is not linked, and hears its source through a subscription. */
const RELAYED = -1;

const relays = new WeakMap<Edge, Subscription>();

/** Subscribes a computation to the source of one of its edges, unless it sleeps. */
export function connect(edge: Edge): void {
  const { source } = edge;
  const { facade } = source;
  const target = edge.target as Computation;
  const isIdle = Flag.Sleeping | Flag.Disposed;
  if (target.flags & isIdle) return;
  if (facade && facade.subscribe !== subscribe) {
    // A plugin that wraps `subscribe`, say to load on first use, must see computeds and bindings subscribe too.
    const relay = (value: unknown): unknown => target.react(source, value, -1) && propagate(target, target.value);
    relays.set(
      edge,
      untracked(() => facade.subscribe(relay)),
    );
    edge.rank = RELAYED;
    return;
  }
  source.willGainSubscriber();
  // Waking the source ran the app's code, which may have ended the target or put it to sleep.
  if (!(target.flags & isIdle)) link(edge);
}

export function disconnect(edge: Edge): void {
  if (edge.rank === RELAYED) relays.get(edge)!.dispose();
  else unlink(edge);
}
