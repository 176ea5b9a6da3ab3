import { startTimer, throwLater, reportingErrors } from '../reactive/errors';

export type Disposable = { dispose(): void } | (() => void);

let current: Lifetime | undefined;

/** Collects computeds, subscriptions and timers, and ends them together. Each component has one. */
export class Lifetime {
  /** Absent once it has ended. */
  #owned: Set<Disposable> | undefined = new Set();
  #aborter: AbortController | undefined;

  /** Aborts when the lifetime ends: for `fetch` and `addEventListener`. */
  get signal(): AbortSignal {
    if (!this.#aborter) {
      const aborter = new AbortController();
      this.#aborter = aborter;
      this.own(() => aborter.abort());
    }
    return this.#aborter.signal;
  }

  /** Takes anything with `dispose`, or a function to call. If the lifetime is over, it ends at once. */
  own<T extends Disposable>(disposable: T): T {
    if (this.#owned) this.#owned.add(disposable);
    else end(disposable);
    return disposable;
  }

  /** Returns a function that cancels the timer. */
  setTimeout(callback: () => void, delay?: number): () => void {
    const cancel = this.ownTimer(
      startTimer(() => {
        cancel();
        callback();
      }, delay),
    );
    return cancel;
  }

  /** Returns a function that stops the timer. */
  setInterval(callback: () => void, interval?: number): () => void {
    return this.ownTimer(setInterval(reportingErrors(callback), interval));
  }

  /** Runs `action` with this as the result of `ko.lifetime()`. */
  run<Result>(action: () => Result): Result {
    return within(this, action);
  }

  dispose(): void {
    const owned = [...(this.#owned ?? [])];
    this.#owned = undefined;
    owned.reverse().forEach(end);
  }

  private ownTimer(timer: ReturnType<typeof setTimeout>): () => void {
    const cancel = (): void => {
      clearTimeout(timer);
      this.#owned?.delete(cancel);
    };
    return this.own(cancel);
  }
}

function within<Result>(lifetime: Lifetime, action: () => Result): Result {
  const outer = current;
  current = lifetime;
  try {
    return action();
  } finally {
    current = outer;
  }
}

/** One that throws does not keep the others alive. */
function end(disposable: Disposable): void {
  try {
    // A computed is a function too, so `dispose` is looked for first.
    if ('dispose' in disposable) disposable.dispose();
    else disposable();
  } catch (error) {
    throwLater(error);
  }
}

/** The lifetime of the component whose view model is being constructed. */
export function lifetime(): Lifetime {
  if (current) return current;
  throw new Error(
    'ko.lifetime() works only while a view model is being constructed. Call it before any await, and keep the result.',
  );
}
