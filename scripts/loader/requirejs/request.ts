import { context } from '../amd';
import { LoadError, noAnswer, unreachable } from './load-error';

/** One attempt to fetch one file. Only the first of `succeed`, `fail` and the timeout counts. */
export interface Attempt {
  /** The address to ask for. */
  url: string;
  succeed(): void;
  /** Succeeds for a script element, whose load event does not say whether there was anything to run. */
  succeedUnlessEmpty(): void;
  fail(problem: string): void;
  /** Fails for a script or link element, whose error event says nothing of the cause. */
  failElement(expected: string): void;
}

let waitSeconds = 0;
let openAttempts = 0;
const failedUrls = new Set<string>();

/**
 * Makes `waitSeconds` a limit for each request, kept here. RequireJS's own timer restarts with every request, blames
 * every module in flight, and once it has fired no circular dependency resolves again.
 */
export function takeOverTimeout(): void {
  waitSeconds = context.config.waitSeconds;
  Object.defineProperty(context.config, 'waitSeconds', {
    get: () => 0,
    set: (seconds: number) => (waitSeconds = seconds),
  });
}

/** Calls `onTimeout` if something `isWaiting` still after `waitSeconds`, and no request is open that it could wait for. */
export function afterSilence(isWaiting: () => boolean, onTimeout: (problem: string) => void): void {
  const seconds = waitSeconds;
  if (!seconds) return;
  setTimeout(() => {
    if (!isWaiting()) return;
    if (openAttempts) afterSilence(isWaiting, onTimeout);
    else onTimeout(`${noAnswer} ${seconds} s`);
  }, seconds * 1000);
}

/** The address with a query that no cache has seen. */
export const uncached = (url: string): string => `${url}${url.includes('?') ? '&' : '?'}retry=${Date.now()}`;

/**
 * Starts the clock on a request for `url`. The callbacks run synchronously, as RequireJS must hear of a script within
 * its load event.
 */
export function attempt(url: string, onSuccess: () => void, onFailure: (error: LoadError) => void): Attempt {
  // A cache may hold the wrong answer for good, and a browser queues a request behind a hanging one for the same URL.
  const address = failedUrls.has(url) ? uncached(url) : url;
  const timing = watchTiming(address);
  const seconds = waitSeconds;
  const timer = seconds ? setTimeout(() => fail(`${noAnswer} ${seconds} s`), seconds * 1000) : undefined;
  let settled = false;
  openAttempts++;

  function settle(report: () => void): void {
    if (settled) return;
    settled = true;
    openAttempts--;
    clearTimeout(timer);
    timing();
    report();
  }

  function fail(problem: string): void {
    settle(() => {
      failedUrls.add(url);
      onFailure(new LoadError(url, problem));
    });
  }

  return {
    url: address,
    succeed: () => settle(onSuccess),
    async succeedUnlessEmpty() {
      // A size of zero is also what a browser may give for an answer from its cache.
      const mayBeEmpty = timing()?.responseStatus === 200 && !timing()?.decodedBodySize;
      const body = mayBeEmpty && (await fetch(address).then((response) => response.text(), String));
      if (body === '') fail('is empty');
      else settle(onSuccess);
    },
    fail,
    async failElement(expected) {
      const code = timing()?.responseStatus || (await errorStatusOf(address));
      if (code === 200) fail(`was cut short, or not served as ${expected}`);
      else fail(code ? `answered ${code}` : unreachable);
    },
  };
}

/** Safari reveals no status unasked, and Chromium none for a style sheet's error page that is marked `nosniff`. */
async function errorStatusOf(url: string): Promise<number | undefined> {
  if (new URL(url, document.baseURI).origin !== location.origin) return undefined;
  const answer = await fetch(url, { method: 'HEAD' }).catch(() => undefined);
  return answer?.ok ? undefined : answer?.status;
}

/** Returns a function that stops watching, and gives what the browser reveals of the answer. */
function watchTiming(url: string): () => PerformanceResourceTiming | undefined {
  const { href } = new URL(url, document.baseURI);
  let timing: PerformanceResourceTiming | undefined;
  const read = (entries: PerformanceEntry[]): void => {
    for (const entry of entries) if (entry.name === href) timing = entry as PerformanceResourceTiming;
  };
  // An observer, as the page's own list of resources stops at 250.
  const observer = new PerformanceObserver((list) => read(list.getEntries()));
  // With the earlier entries, as a script may have been preloaded.
  observer.observe({ type: 'resource', buffered: true });
  return () => {
    read(observer.takeRecords());
    observer.disconnect();
    return timing;
  };
}
