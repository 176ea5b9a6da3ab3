import { announceVersion, clock, Flag, newVersion, setReader, Source, type Dependent, type Edge } from './graph';
import { differs, emit, notifiesDirectly } from './notify';
import { batching, settleChange } from './batch';
import { startTimer, type Timer } from './errors';
import { extensions } from './extensions';
import { options } from './overridable';
import { fallAsleep, wake } from './sleep';
import { tracer } from './trace';
import { dropUnread, release, track } from './tracking';
import type { Computed, TracedDependent } from './types';
import { sourcesChanged } from './verify';

/** How often subscribers may make a computation run again within one of its notifications, before it stops listening. */
const MAX_CORRECTIONS = 100;

/**
 * The `throttle` extender and plugins set this on a computed.
 * @external
 */
interface Throttled {
  throttleEvaluation?: number;
}
const throttleTimers = new WeakMap<Computation, Timer>();

let runs = 0;

/** A function whose dependencies are tracked: the node behind a computed, and the base of a binding's effect. */
export class Computation<T = unknown> extends Source<T> implements Dependent {
  firstSource: Edge | undefined = undefined;
  /** During a run, the edge that was read last. Those after it are left over from the run before. */
  cursor: Edge | undefined = undefined;
  edgeIndex: Map<Source, Edge> | undefined = undefined;
  /** Numbers the current run. A run that begins later has a higher number. */
  run = 0;
  /** Rises in order of creation, so an enclosing binding's is below those of the bindings inside it. */
  readonly serial = ++runs;
  /** The clock when a sleeping computation was last known to be up to date. */
  verifiedAt = 0;
  corrections = 0;

  constructor(
    public calculate: (() => T) | undefined,
    pure?: boolean,
  ) {
    super(undefined as T);
    this.flags = Flag.Derived | Flag.Stale | Flag.Dirty | (pure ? Flag.Pure | Flag.Sleeping : 0);
    if (options.deferUpdates) extensions.defer(this);
  }

  /** True if it should be disposed instead of run. */
  hasExpired(): boolean {
    return false;
  }

  /** Sees what a run threw, before the caller does. */
  failed(_error: unknown): void {}

  describe(): TracedDependent | undefined {
    return this.facade as unknown as Computed;
  }

  /** Reads the value as a dependency of whatever is running. */
  read(): T {
    const edge = this.flags & Flag.Disposed ? undefined : track(this);
    if (this.flags & (Flag.Dirty | Flag.Sleeping | Flag.Suspect)) {
      // If that throws, the reader has seen no version, and so tries again.
      if (edge) edge.version = -1;
      this.refresh();
      if (edge) edge.version = this.version;
    }
    return this.value;
  }

  /** Evaluates if the value may be out of date, and leaves any notification to its limiter or the batch. */
  refresh(): void {
    if (this.flags & Flag.Dirty && this.limiter) this.limiter.evaluateDirty();
    else if (this.flags & Flag.Dirty || sourcesChanged(this)) this.evaluateOnDemand();
  }

  evaluateOnDemand(): void {
    const { value, flags } = this;
    // Only a batch leaves an evaluation to the reader while the computation is awake, clean and undelayed.
    if (this.evaluate() && !(flags & (Flag.Sleeping | Flag.Dirty))) settleChange(this, value);
  }

  /** A limiter or a throttle stands between a change and the evaluation. */
  isDelayed(): boolean {
    return !!this.limiter || ((this.facade as Throttled | undefined)?.throttleEvaluation as number) > 0;
  }

  react(source: Source, _value: unknown, wave: number): boolean {
    if (this.isDelayed()) {
      this.reactLater(source);
      return false;
    }
    // Its own writes, and changes that come round a cycle, never start it again.
    if (this.flags & Flag.Running || this.wave === wave) return false;
    // Within another wave, one of its subscribers has corrected a source.
    this.corrections = this.wave ? this.corrections + 1 : 0;
    if (this.corrections > MAX_CORRECTIONS) return false;
    tracer?.(this, source);
    if (!this.evaluate() || this.flags & Flag.Sleeping) return false;
    if (batching || !notifiesDirectly(this)) {
      emit(this, this.value);
      return false;
    }
    this.version = announceVersion();
    return true;
  }

  private reactLater(source: Source): void {
    const { limiter } = this;
    const throttle = (this.facade as Throttled | undefined)?.throttleEvaluation as number;
    tracer?.(this, source);
    if (source.flags & Flag.Deferred && limiter?.pending) {
      // The source marked it dirty earlier. If it has been read since, it has seen this change already.
      if (this.flags & Flag.Dirty) this.flags |= Flag.Stale;
    } else if (throttle > 0) {
      clearTimeout(throttleTimers.get(this));
      throttleTimers.set(
        this,
        startTimer(() => this.rerun(), throttle),
      );
    } else {
      limiter!.holdEvaluation(Flag.Dirty | Flag.Stale);
      limiter!.request();
    }
  }

  /** Evaluates now, and notifies of a change. */
  rerun(): void {
    if (this.evaluate() && !(this.flags & Flag.Sleeping)) emit(this, this.value);
  }

  /** Runs the function and stores its result. Returns whether the value changed; the caller notifies. */
  evaluate(): boolean {
    if (this.flags & (Flag.Running | Flag.Disposed)) return false;
    if (this.hasExpired()) {
      this.dispose();
      return false;
    }
    const initial = !this.firstSource && !(this.flags & Flag.Pure);
    const outerReader = setReader(this);
    this.flags = (this.flags & ~(Flag.Initial | Flag.Suspect)) | Flag.Running | (initial ? Flag.Initial : 0);
    this.run = ++runs;
    this.cursor = undefined;
    this.verifiedAt = clock;
    try {
      let value: T;
      try {
        const { calculate } = this;
        value = calculate!();
      } catch (error) {
        this.verifiedAt = -1;
        this.failed(error);
        throw error;
      } finally {
        setReader(outerReader);
        dropUnread(this);
        this.flags &= ~(Flag.Stale | Flag.Dirty);
      }
      // With no dependencies it can never change again. It counts as changed, so that its dependents let go of it.
      if (!this.firstSource) this.dispose();
      const changed = !this.firstSource || differs(this, this.value, value);
      // Fast path: events with no listener cost nothing.
      const heard = this.events || !notifiesDirectly(this);
      if (changed) {
        if (this.flags & Flag.Sleeping) this.version = newVersion();
        else if (heard) emit(this, this.value, 'beforeChange');
        this.value = value;
        if (heard) emit(this, value, 'spectate');
        this.limiter?.noticeUpdate();
      }
      if (initial && heard) emit(this, this.value, 'awake');
      return changed;
    } finally {
      this.flags &= ~Flag.Running;
    }
  }

  override willGainSubscriber(): void {
    if (this.flags & Flag.Sleeping) wake(this);
    else if (this.flags & Flag.Dirty && !this.firstSource) this.evaluate();
  }

  override lostSubscribers(): void {
    if (this.flags & Flag.Pure) fallAsleep(this);
  }

  dispose(): void {
    const { firstSource } = this;
    this.flags = (this.flags | Flag.Disposed) & ~(Flag.Sleeping | Flag.Stale | Flag.Dirty | Flag.Suspect);
    this.firstSource = this.cursor = this.calculate = undefined;
    if (firstSource) release(firstSource);
  }
}
