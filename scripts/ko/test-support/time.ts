import { patch } from './cleanup';

interface Timer {
  due: number;
  callback: () => void;
}

export interface Clock {
  /** Moves time on, and runs the timers that fall due. */
  tick(milliseconds: number): void;
  /** The number of timers that have yet to run. */
  readonly pending: number;
}

const realTimeout = setTimeout;

/** Waits for every microtask, and so for the runtime's tasks and for components that need no request. */
export function settle(): Promise<void> {
  return new Promise((resolve) => realTimeout(resolve));
}

/** Replaces `setTimeout` until the test ends, so that time passes only when the test says so. */
export function stopClock(): Clock {
  const timers = new Map<number, Timer>();
  let now = 0;
  // Far from the ids of real timers, which mocha may still clear.
  let lastId = 1e9;

  patch(globalThis, 'setTimeout', (callback: () => void, delay = 0) => {
    timers.set(++lastId, { due: now + delay, callback });
    return lastId;
  });
  patch(globalThis, 'clearTimeout', (id: number) => timers.delete(id));

  return {
    tick(milliseconds) {
      const end = now + milliseconds;
      for (;;) {
        const [next] = [...timers].filter(([, { due }]) => due <= end).sort(([, a], [, b]) => a.due - b.due);
        if (!next) break;
        timers.delete(next[0]);
        now = next[1].due;
        next[1].callback();
      }
      now = end;
    },
    get pending() {
      return timers.size;
    },
  };
}

/** Collects uncaught errors and unhandled rejections until the test ends, in place of failing it. */
export function catchUncaught(): Error[] {
  const errors: Error[] = [];
  // Mocha listens through this property, and the test page throws rejections again.
  patch(window, 'onerror', (_message: string, _file: string, _line: number, _column: number, error: Error) => {
    errors.push(error);
    return true;
  });
  return errors;
}
