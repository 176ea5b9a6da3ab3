import { batching, evaluateForBatch } from './batch';
import { carriesCorrection, holdCorrection, mayCorrect } from './corrections';
import { defer } from './deferred';
import { startTimer, type Timer } from './errors';
import { announceVersion, clock, Flag, newVersion, type Edge, type Source } from './graph';
import { differs, emit, notifiesDirectly } from './notify';
import { Reaction } from './reaction';
import { fallAsleep, wake } from './sleep';
import { tracer } from './trace';
import { track } from './tracking';
import type { Computed, Observable, TracedDependent } from './types';

/**
 * The `throttle` extender and plugins set this on a computed.
 * @external
 */
interface Throttled {
  throttleEvaluation?: number;
}
const throttleTimers = new WeakMap<Computation, Timer>();

/** The node behind a computed: a reaction whose result is a source in turn. */
export class Computation<T = unknown> extends Reaction implements Source<T> {
  value = undefined as T;
  facade: Observable | undefined = undefined;
  version = 0;
  first: Edge | undefined = undefined;
  last: Edge | undefined = undefined;
  id = 0;
  readBy = 0;
  events: Map<string | symbol, Source> | undefined = undefined;
  /** The clock when a sleeping computation was last known to be up to date. */
  verifiedAt = 0;
  /** The wave that is now telling its subscribers of a new value, or 0. */
  wave = 0;

  constructor(
    private calculate: (() => T) | undefined,
    pure?: boolean,
  ) {
    super();
    this.flags |= Flag.Derived | (pure ? Flag.Pure | Flag.Sleeping : 0);
    if (this.flags & Flag.Deferred) defer(this);
  }

  protected execute(): T {
    const { calculate } = this;
    return calculate!();
  }

  /** What the function gives now. Nothing is stored and nobody is notified. The caller suspends tracking. */
  calculateWithoutStoring(): T {
    return this.execute();
  }

  override failed(_error: unknown): void {
    this.verifiedAt = -1;
  }

  override describe(): TracedDependent | undefined {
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

  override evaluateOnDemand(): void {
    // Only a batch leaves an evaluation to the reader while the computation is awake, clean and undelayed.
    if (this.flags & (Flag.Sleeping | Flag.Dirty)) this.evaluate();
    else if (this.wave) this.correct();
    else evaluateForBatch(this);
  }

  private throttle(): number {
    return (this.facade as Throttled | undefined)?.throttleEvaluation ?? 0;
  }

  override isDelayed(): boolean {
    return !!this.limiter || this.throttle() > 0;
  }

  override react(source: Source, _value: unknown, wave: number): boolean {
    if (this.isDelayed()) {
      this.reactLater(source);
      return false;
    }
    // Its own writes, and changes that come round a cycle, never start it again.
    if (this.flags & Flag.Running || this.wave === wave) return false;
    tracer?.(this, source);
    if (this.wave && !carriesCorrection(wave)) {
      this.correct();
      return false;
    }
    if (!this.evaluate() || this.flags & Flag.Sleeping) return false;
    if (batching || !notifiesDirectly(this)) {
      this.announce();
      return false;
    }
    this.version = announceVersion();
    return true;
  }

  /** One of the subscribers that it is telling has written to a source. */
  private correct(): void {
    if (mayCorrect() && this.evaluate() && !(this.flags & Flag.Sleeping)) holdCorrection(this);
  }

  override postpone(): void {
    if (this.throttle() <= 0) return super.postpone();
    clearTimeout(throttleTimers.get(this));
    const timer = startTimer(() => this.rerun(), this.throttle());
    throttleTimers.set(this, timer);
  }

  override rerun(): void {
    if (this.evaluate() && !(this.flags & Flag.Sleeping)) this.announce();
  }

  /** Notifies of the value that it has just worked out. */
  announce(): void {
    this.flags |= Flag.Announcing;
    try {
      emit(this, this.value);
    } finally {
      this.flags &= ~Flag.Announcing;
    }
  }

  override evaluate(): boolean {
    if (!this.mayRun()) return false;
    this.verifiedAt = clock;
    try {
      return this.store(this.executeTracked() as T);
    } finally {
      this.flags &= ~Flag.Running;
    }
  }

  /** Takes the result of a run, and tells whether it is a change. */
  private store(value: T): boolean {
    // One that has ended counts as changed, so that its dependents let go of it.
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
    if (heard && this.flags & Flag.Initial) emit(this, this.value, 'awake');
    return changed;
  }

  willGainSubscriber(): void {
    if (this.flags & Flag.Sleeping) wake(this);
    else if (this.flags & Flag.Dirty && !this.firstSource) this.evaluate();
  }

  lostSubscribers(): void {
    if (this.flags & Flag.Pure) fallAsleep(this);
  }

  override dispose(): void {
    this.calculate = undefined;
    super.dispose();
  }
}
