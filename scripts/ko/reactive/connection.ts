import type { Computation } from './computation';
import { Flag, link, prepareToLink, unlink, untracked, type Edge } from './graph';
import { newWave } from './propagate';
import type { Reaction } from './reaction';
import { subscribe } from './subscribable';
import { subscriberOf } from './subscription';
import type { Subscription } from './types';

/** In place of a rank: the edge is not linked, and hears its source through a subscription. */
const RELAYED = -1;

const relays = new WeakMap<Edge, Subscription>();

/** Subscribes a reaction to the source of one of its edges, unless it sleeps. */
export function connect(edge: Edge): void {
  const { source } = edge;
  const target = edge.target as Reaction;
  const isIdle = Flag.Sleeping | Flag.Disposed;
  if (target.flags & isIdle) return;
  if (source.facade && source.facade.subscribe !== subscribe) return connectThroughPlugin(edge, target);
  prepareToLink(source);
  // Waking the source ran the app's code, which may have ended the target or put it to sleep.
  if (!(target.flags & isIdle)) link(edge);
}

/** A plugin that wraps `subscribe`, say to load on first use, must see computeds and bindings subscribe too. */
function connectThroughPlugin(edge: Edge, target: Reaction): void {
  const { source } = edge;
  const relay = (value: unknown): void => {
    if (target.react(source, value, newWave())) (target as Computation).announce();
  };
  const subscription = untracked(() => source.facade!.subscribe(relay));
  // Batches and deferred updates can then look through it. It may be of another source, if the plugin delegates.
  subscriberOf(subscription)?.relayFor(target, source);
  relays.set(edge, subscription);
  edge.rank = RELAYED;
}

export function disconnect(edge: Edge): void {
  if (edge.rank === RELAYED) relays.get(edge)!.dispose();
  else unlink(edge);
}
