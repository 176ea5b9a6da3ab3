import type { Route } from './types';

/** Low enough to stay under the browsers' limits on writes to history. */
const MAX_REDIRECTS = 30;

/**
 * The routes passed since a navigation last settled or the user last acted. The chain outlives a single navigation,
 * because a guard or a constructor that calls `navigate` can make a loop too.
 */
export interface RedirectChain {
  add(to: Route, pattern: string, isRedirect: boolean): void;
  clear(): void;
  /** By how many steps the chain is longer than it may be. */
  excess(): number;
  loopError(): Error;
}

export function createRedirectChain(): RedirectChain {
  let steps: Array<{ to: Route; pattern: string }> = [];
  /** Whether the last step was taken in the task that is running. */
  let isSameTask = false;
  // Not a timer, which a tab in the background holds back.
  const taskEnd = new MessageChannel();
  taskEnd.port1.onmessage = () => (isSameTask = false);

  const clear = (): void => void (steps = []);
  for (const type of ['click', 'keydown', 'input', 'pointermove', 'wheel']) {
    addEventListener(type, clear, { capture: true, passive: true });
  }

  return {
    add(to, pattern, isRedirect) {
      // A page that writes its state to the address faster than it loads, from a drag or a timer, is in no loop.
      if (!isRedirect && !isSameTask && steps.at(-1)?.to.href !== to.href) {
        while (steps.at(-1)?.pattern === pattern) steps.pop();
      }
      steps.push({ to, pattern });
      isSameTask = true;
      taskEnd.port2.postMessage(0);
    },
    clear,
    excess: () => steps.length - MAX_REDIRECTS,
    loopError() {
      const paths = steps.map(({ to }) => to.path);
      const firstRepeat = paths.findIndex((path, index) => paths.indexOf(path) < index);
      const loop = paths.slice(0, firstRepeat < 0 ? 3 : firstRepeat + 1).join(' → ');
      return new Error(
        `Redirect loop: ${loop}, given up after ${MAX_REDIRECTS} redirects. ` +
          'Check the guards of these pages and the redirects in app/boot/routes.ts.',
      );
    },
  };
}
