import { ko } from './namespace';

/** Wraps a callback that runs outside its caller's stack, so that `ko.onError` hears what it throws. */
export function reportingErrors<This, Args extends unknown[], Result>(
  callback: (this: This, ...args: Args) => Result,
): (this: This, ...args: Args) => Result {
  return function (...args) {
    try {
      return callback.apply(this, args);
    } catch (error) {
      ko.onError?.(error as Error);
      throw error;
    }
  };
}

export type Timer = ReturnType<typeof setTimeout>;

export function startTimer(callback: () => void, timeout?: number): Timer {
  return setTimeout(reportingErrors(callback), timeout);
}

/** Surfaces an error as uncaught without interrupting the work in hand. */
export function throwLater(error: unknown): void {
  startTimer(() => {
    throw error;
  }, 0);
}
