import { DeferringLimiter } from './deferred';
import { Flag, setReader, Source, type Dependent, type Edge } from './graph';
import type { Limiter } from './limiter';
import { ko } from './namespace';
import { tracer } from './trace';
import { dropUnread, release } from './tracking';
import type { TracedDependent } from './types';
import { sourcesChanged } from './verify';

let runs = 0;
let reactions = 0;

/**
 * Code that runs again when something that it read changes. A binding's effect is no more than this. A computation
 * is also a source, with a value and subscribers.
 */
export abstract class Reaction implements Dependent {
  flags: number;
  firstSource: Edge | undefined = undefined;
  /** During a run, the edge that was read last. Those after it are left over from the run before. */
  cursor: Edge | undefined = undefined;
  /** Numbers the current run. A run that begins later has a higher number. */
  run = 0;
  /** Rises in order of creation, so an enclosing binding's is below those of the bindings inside it. */
  readonly serial = ++reactions;
  limiter: Limiter | undefined = undefined;

  constructor() {
    this.flags = Flag.Stale | Flag.Dirty | (ko.options.deferUpdates ? Flag.Deferred : 0);
  }

  protected abstract execute(): unknown;

  /** True if it should be disposed instead of run. */
  hasExpired(): boolean {
    return false;
  }

  /** Sees what a run threw, before the caller does. */
  failed(_error: unknown): void {}

  describe(): TracedDependent | undefined {
    return undefined;
  }

  asReaction(): Reaction {
    return this;
  }

  /** What holds its runs back, if anything does. A deferred reaction that never changes never needs one. */
  delay(): Limiter | undefined {
    if (this.flags & Flag.Deferred) this.limiter ??= new DeferringLimiter(new Source(undefined), this);
    return this.limiter;
  }

  /** With deferred updates, a source for others to track in order to run after this one. */
  guard(): Source | undefined {
    return this.delay()?.node;
  }

  /** Something stands between a change and the run. */
  isDelayed(): boolean {
    return !!(this.flags & Flag.Deferred);
  }

  react(source: Source, _value: unknown, _wave: number): boolean {
    if (this.flags & Flag.Deferred) {
      this.reactLater(source);
    } else if (!(this.flags & Flag.Running)) {
      tracer?.(this, source);
      this.evaluate();
    }
    return false;
  }

  protected reactLater(source: Source): void {
    tracer?.(this, source);
    if (source.flags & Flag.Deferred && this.limiter?.pending) {
      // The source marked it dirty earlier. If it has been read since, it has seen this change already.
      if (this.flags & Flag.Dirty) this.flags |= Flag.Stale;
    } else {
      this.postpone();
    }
  }

  /** Has a delayed reaction run when its time comes. */
  postpone(): void {
    const limiter = this.delay()!;
    limiter.holdEvaluation(Flag.Dirty | Flag.Stale);
    limiter.request();
  }

  /** Runs if it may be out of date, and leaves any notification to its limiter or the batch. */
  refresh(): void {
    if (this.flags & Flag.Dirty && this.limiter) this.limiter.evaluateDirty();
    else if (this.flags & Flag.Dirty || sourcesChanged(this)) this.evaluateOnDemand();
  }

  evaluateOnDemand(): void {
    this.evaluate();
  }

  /** Runs now, and notifies of a change. */
  rerun(): void {
    this.evaluate();
  }

  /** Runs now, unless it is running or has ended. Returns whether it has a new value, of which the caller notifies. */
  evaluate(): boolean {
    if (!this.mayRun()) return false;
    try {
      this.executeTracked();
    } finally {
      this.flags &= ~Flag.Running;
    }
    return false;
  }

  protected mayRun(): boolean {
    if (this.flags & (Flag.Running | Flag.Disposed)) return false;
    if (!this.hasExpired()) return true;
    this.dispose();
    return false;
  }

  /** What this run reads becomes its dependencies. It leaves `Flag.Running` for the caller to clear. */
  protected executeTracked(): unknown {
    const initial = this.firstSource || this.flags & Flag.Pure ? 0 : Flag.Initial;
    const reactionsBefore = reactions;
    const outerReader = setReader(this);
    this.flags = (this.flags & ~(Flag.Initial | Flag.Suspect)) | Flag.Running | initial;
    this.run = ++runs;
    this.cursor = undefined;
    let result: unknown;
    try {
      result = this.execute();
    } catch (error) {
      this.failed(error);
      throw error;
    } finally {
      setReader(outerReader);
      dropUnread(this);
      this.flags = (this.flags & ~(Flag.Stale | Flag.Dirty)) | (reactions === reactionsBefore ? 0 : Flag.Encloses);
    }
    // With no dependencies it can never change again.
    if (!this.firstSource) this.dispose();
    return result;
  }

  dispose(): void {
    const { firstSource } = this;
    this.flags = (this.flags | Flag.Disposed) & ~(Flag.Sleeping | Flag.Stale | Flag.Dirty | Flag.Suspect);
    this.firstSource = this.cursor = undefined;
    if (firstSource) release(firstSource);
  }
}
