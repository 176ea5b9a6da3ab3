import { trackArrayChanges } from './array-changes';
import { computed } from './computed';
import { defer } from './deferred';
import { startTimer, type Timer } from './errors';
import { limit } from './limiter';
import { nodeOf, samePrimitive } from './notify';
import { assign } from './sloppy';
import { extenders } from './subscribable';
import type { Observable, RateLimitMethod, RateLimitOptions } from './types';

const atFixedRate: RateLimitMethod = (deliver, timeout) => {
  let timer: Timer | undefined;
  return () => {
    timer ??= startTimer(() => {
      timer = undefined;
      deliver();
    }, timeout);
  };
};

function whenChangesStop<Args extends unknown[]>(
  deliver: (...args: Args) => void,
  timeout: number,
): (...args: Args) => void {
  let timer: Timer | undefined;
  return (...args) => {
    clearTimeout(timer);
    timer = startTimer(() => deliver(...args), timeout);
  };
}

Object.assign(extenders, {
  throttle(target: Observable, timeout: number): unknown {
    assign(target, 'throttleEvaluation', timeout);
    return computed({ read: target, write: whenChangesStop((value: unknown) => target(value), timeout) });
  },

  rateLimit(target: Observable, settings: number | RateLimitOptions): void {
    const { timeout, method } = typeof settings === 'number' ? ({ timeout: settings } as RateLimitOptions) : settings;
    const schedule =
      typeof method === 'function' ? method : method === 'notifyWhenChangesStop' ? whenChangesStop : atFixedRate;
    limit(nodeOf(target), (deliver) => schedule(deliver, timeout, settings));
  },

  deferred(target: Observable, enabled: unknown): void {
    if (enabled !== true) {
      throw new Error(
        "The 'deferred' extender only accepts the value 'true', because it is not supported to turn deferral off once enabled.",
      );
    }
    defer(nodeOf(target));
  },

  notify(target: Observable, when: unknown): void {
    assign(target, 'equalityComparer', when === 'always' ? null : samePrimitive);
  },

  trackArrayChanges,
});
