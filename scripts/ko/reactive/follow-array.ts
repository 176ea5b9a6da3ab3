import type { ArrayChangeChannel } from './array-changes';
import { runForBatch } from './batch';
import { Edge, Flag, link, prepareToLink, unlink, type Source } from './graph';
import { nodeOf } from './notify';
import { Reaction } from './reaction';
import { channelOf } from './subscribable';
import { tracer } from './trace';
import type { ItemChanges, Observable, TracedDependent } from './types';

/** `known` is the one `push`, `splice` or the like since the last call, if that is all. Nothing may have changed. */
type Listener = (known: ItemChanges | undefined) => void;

/** Hears `arrayChange` for a list, which matches the items to its rows itself and so needs no comparison. */
class Follower extends Reaction {
  private edge: Edge | undefined = undefined;
  /** The number of the last report that it heard in turn. */
  private heard = -1;
  /** The array's version when a batch ran it ahead of its turn. */
  private versionSeenEarly = -1;

  constructor(
    private readonly array: Source,
    private readonly binding: TracedDependent,
    private readonly listener: Listener,
  ) {
    super();
    this.flags = Flag.Encloses | Flag.Follower;
  }

  start(channel: ArrayChangeChannel): void {
    prepareToLink(channel, this);
    this.heard = channel.reports;
    this.edge = new Edge(channel, this);
    link(this.edge);
  }

  override describe(): TracedDependent {
    return this.binding;
  }

  protected execute(known?: ItemChanges): void {
    tracer?.(this, this.array);
    this.listener(known);
  }

  override react(source: Source, changes: unknown): boolean {
    const { reports, reportedSplice } = source as ArrayChangeChannel;
    if (this.flags & Flag.Suspect) runForBatch(this);
    if (!this.edge || this.versionSeenEarly === this.array.version) return false;
    const isInTurn = this.heard === reports - 1 && changes === reportedSplice;
    this.heard = reports;
    this.execute(isInTurn ? reportedSplice : undefined);
    return false;
  }

  override refresh(): void {
    this.flags &= ~Flag.Suspect;
    this.heard = -1;
    this.versionSeenEarly = this.array.version;
    this.execute();
  }

  override dispose(): void {
    const { edge } = this;
    this.edge = undefined;
    super.dispose();
    if (edge) unlink(edge);
  }
}

/**
 * Calls `listener` whenever a subscriber to the array's `arrayChange` would be called. At the end of a batch it is
 * called before the bindings that are made from now on, as it may remove them.
 */
export function followArray(array: Observable, binding: TracedDependent, listener: Listener): { dispose(): void } {
  const node = nodeOf(array);
  const follower = new Follower(node, binding, listener);
  follower.start(channelOf(node, 'arrayChange') as ArrayChangeChannel);
  return follower;
}
