import type { Computation } from './computation';
import { announceVersion, Flag, newestRank, type Source } from './graph';
import { differs, fireEvent, publish } from './notify';

/** Stands for "whatever the node's value is by then". */
const LATEST = {};

/** Reading a dirty computation reads its dirty sources in nested calls. Past this depth they are evaluated from the far end. */
const MAX_DEPTH = 200;

let depth = 0;

/** Holds back a node's change notifications, and a computation's evaluations, until its schedule lets them go. */
export class Limiter {
  pending = false;
  /** Asks the schedule for a delivery. */
  readonly request: () => void;
  private lastDelivered: unknown;
  private held: unknown;
  private lastRank = 0;
  /** `beforeChange` is raised once for all the changes that one delivery stands for. */
  private announced = false;
  private updated = false;
  private seenInBetween = false;

  constructor(
    private readonly node: Source,
    schedule: (deliver: () => void) => () => void,
  ) {
    this.request = schedule(() => this.deliver());
  }

  beforeChange(value: unknown): void {
    if (this.announced) return;
    this.lastDelivered = value;
    fireEvent(this.node, value, 'beforeChange');
  }

  holdChange(value: unknown): void {
    this.updated = true;
    this.hold(value);
    this.request();
  }

  /** Puts off a computation's run. Without `Flag.Stale`, a source only may have changed. The caller requests the delivery. */
  holdEvaluation(flags: number): void {
    this.beforeChange(this.node.value);
    this.node.flags |= flags;
    if (flags & Flag.Stale) this.updated = true;
    else if (!this.pending) this.updated = false;
    this.hold(LATEST);
  }

  evaluateDirty(): void {
    const chain = new Set([this.node as Computation]);
    if (depth >= MAX_DEPTH) {
      // A run begins by reading what the last one read first, so these would all be evaluated anyway.
      for (const { firstSource } of chain)
        if (firstSource && firstSource.source.flags & Flag.Dirty) chain.add(firstSource.source as Computation);
    }
    depth++;
    try {
      for (const link of [...chain].reverse()) link.evaluate();
    } finally {
      depth--;
    }
  }

  noticeUpdate(): void {
    this.updated = true;
  }

  /** Whoever has seen a value in between must hear of the final one, even if that is the value delivered last. */
  noticeRead(): void {
    const { node } = this;
    if (!this.pending) return;
    if (node.flags & Flag.Derived) (node as Computation).refresh();
    if (differs(node, this.lastDelivered, node.value)) this.seenInBetween = true;
  }

  private hold(value: unknown): void {
    this.held = value;
    this.lastRank = newestRank;
    this.pending = this.announced = true;
    announceVersion();
  }

  private deliver(): void {
    const { node } = this;
    this.pending = false;
    if (this.held === LATEST) {
      if (!(node.flags & Flag.Sleeping)) {
        if (node.flags & Flag.Stale) (node as Computation).evaluate();
        else node.flags &= ~Flag.Dirty;
      }
      this.held = node.value;
    }
    const due = this.seenInBetween || (this.updated && differs(node, this.lastDelivered, this.held));
    this.updated = this.seenInBetween = this.announced = false;
    if (due) publish(node, (this.lastDelivered = this.held), this.lastRank);
  }
}
