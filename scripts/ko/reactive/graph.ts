import type { Limiter } from './limiter';
import type { Reaction } from './reaction';
import type { Observable } from './types';

/*
 * The dependency graph. An edge sits in two doubly linked lists, so it is unlinked in constant time:
 *
 *   source.first ⇄ edge ⇄ edge ⇄ source.last       who hears this source, in subscription order
 *                   ⇅
 *   target.firstSource ⇄ edge ⇄ edge               what this reaction read, in reading order
 */

export const enum Flag {
  /** A computation, as opposed to an observable or a plain subscribable. */
  Derived = 1,
  Pure = 2,
  /** Pure and without subscribers: it remembers its sources, but they do not know of it. */
  Sleeping = 4,
  Running = 8,
  Disposed = 16,
  /** A source has changed, or it has never run. */
  Stale = 32,
  /** The next read must evaluate it. */
  Dirty = 64,
  /** Something upstream changed during a batch; its own sources may or may not have. */
  Suspect = 128,
  /** Notifies in a task, and meanwhile marks its dependents dirty. */
  Deferred = 256,
  /** This run began with no dependencies. */
  Initial = 512,
  /** An observable array: it has the `arrayChange` event without being extended. */
  List = 1024,
  /** A computation that is notifying, through its facade, of the value that it has just worked out. */
  Announcing = 2048,
  /** Other reactions were made while it ran, so its next run may end them. */
  Encloses = 4096,
  /** During this run, its edges are in a map. */
  Indexed = 8192,
  /** It keeps no edges, and passes each read on to an app's callback. */
  Recording = 16384,
  /** A list's subscription to `arrayChange`. */
  Follower = 32768,
  /** An effect whose node has been seen in the document. A node may be bound before it is attached. */
  WasConnected = 65536,
  /** The computation that fills a context within a row of a keyed list. */
  KeyedRow = 131072,
  /** An effect that is running because such a context has changed. */
  RowRefresh = 262144,
}

export interface Dependent {
  /** Hears a change. Returns true if it is a computation whose own subscribers must now hear of its new value. */
  react(source: Source, value: unknown, wave: number): boolean;
  /** The reaction that it is, or that it passes changes on to. */
  asReaction(): Reaction | undefined;
}

export class Edge {
  previous: Edge | undefined = undefined;
  next: Edge | undefined = undefined;
  previousSource: Edge | undefined = undefined;
  nextSource: Edge | undefined = undefined;
  /** Rises with each subscription made; 0 while the source does not know of this edge. */
  rank = 0;
  /** The source's version when it was last read. */
  version = 0;
  /** The run of the target that last read it. */
  run = 0;

  constructor(
    readonly source: Source,
    readonly target: Dependent,
  ) {}
}

/** Something that can be subscribed to. Each named event of a source is a source too. */
export class Source<T = unknown> {
  flags = 0;
  version = 0;
  first: Edge | undefined = undefined;
  last: Edge | undefined = undefined;
  /** Given when it is first depended on. Knockout checks and releases dependencies in this order. */
  id = 0;
  /** The latest run that read it. */
  readBy = 0;
  events: Map<string | symbol, Source> | undefined = undefined;
  limiter: Limiter | undefined = undefined;

  constructor(
    public value: T,
    /** The function or object that the app holds. The runtime's own nodes have none. */
    public facade?: Observable,
  ) {}

  /** Called before a subscriber is added. A list that follows an array passes itself. */
  willGainSubscriber(_list?: Dependent): void {}

  /** Called after the last subscriber has left. */
  lostSubscribers(): void {}
}

/** A named event of a subscribable. */
export class Channel extends Source<undefined> {
  constructor(
    readonly owner: Observable | undefined,
    readonly event: string,
  ) {
    super(undefined);
  }
}

/** Advances with every change, so that a sleeping computed can tell at a glance that nothing has happened. */
export let clock = 0;
let versions = 0;
/** The rank of the newest subscription. A notification reaches only those that were made before it began. */
export let newestRank = 0;
/** The reaction that is now collecting dependencies. */
export let reader: Reaction | undefined;

/** A version for a sleeping computed that has been re-evaluated. No source has changed, so the clock stays as it is. */
export function newVersion(): number {
  return ++versions;
}

/** A version for a change that sleeping computeds have yet to find out about. */
export function announceVersion(): number {
  return (clock = ++versions);
}

/** Returns the reader that it replaces, for the caller to put back. */
export function setReader(next: Reaction | undefined): Reaction | undefined {
  const outer = reader;
  reader = next;
  return outer;
}

export function untracked<Result>(action: () => Result): Result {
  const outer = setReader(undefined);
  try {
    return action();
  } finally {
    reader = outer;
  }
}

/**
 * Knockout's debug build calls these on a subscribable, with the event's name.
 * @external
 */
interface SubscriptionHooks {
  beforeSubscriptionAdd?(event: string): void;
  afterSubscriptionRemove?(event: string): void;
}

/** What each hook is until an app sets its own, which may call the one before it. */
export function noHook(): void {}

function hooksOf(source: Source): SubscriptionHooks | undefined {
  return (source.facade ?? (source as Channel).owner) as SubscriptionHooks | undefined;
}

function callHook(hook: (event: string) => void, source: Source): void {
  untracked(() => hook.call(hooksOf(source), (source as Channel).event ?? 'change'));
}

/** Runs whatever must come before a new subscription. That may be the app's code. */
export function prepareToLink(source: Source, list?: Dependent): void {
  const hook = hooksOf(source)?.beforeSubscriptionAdd;
  if (hook && hook !== noHook) callHook(hook, source);
  source.willGainSubscriber(list);
}

export function link(edge: Edge): void {
  const { source } = edge;
  // Appended, not swapped in: subscribers run in subscription order.
  edge.rank = ++newestRank;
  edge.previous = source.last;
  if (source.last) source.last.next = edge;
  else source.first = edge;
  source.last = edge;
}

/** An edge is never linked again, and keeps its `next`: a notification that stands on it can carry on. */
export function unlink(edge: Edge): void {
  if (!edge.rank) return;
  const { source, previous, next } = edge;
  edge.rank = 0;
  edge.previous = undefined;
  if (previous) previous.next = next;
  else source.first = next;
  if (next) next.previous = previous;
  else source.last = previous;
  const hook = hooksOf(source)?.afterSubscriptionRemove;
  if (hook && hook !== noHook) callHook(hook, source);
  if (!source.first) source.lostSubscribers();
}

export function subscribersOf(source: Source): Dependent[] {
  const targets: Dependent[] = [];
  for (let edge = source.first; edge; edge = edge.next) targets.push(edge.target);
  return targets;
}
