import { context } from './amd';
import { LoadError, unreachable } from './load-error';

/** One attempt to fetch one file. Only the first of `succeed`, `fail` and the timeout counts. */
export interface Attempt {
  /** The address to ask for. */
  url: string;
  succeed(): void;
  fail(problem: string): void;
  /** Fails for a script or link element, whose error event says nothing of the cause. */
  failElement(expected: string): void;
}

let waitSeconds = 0;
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

/** The address with a query that no cache has seen. */
export const uncached = (url: string): string => `${url}${url.includes('?') ? '&' : '?'}retry=${Date.now()}`;

/**
 * Starts the clock on a request for `url`. The callbacks run synchronously, as RequireJS must hear of a script within
 * its load event.
 */
export function attempt(url: string, onSuccess: () => void, onFailure: (error: LoadError) => void): Attempt {
  // A cache may hold the wrong answer for good, and a browser queues a request behind a hanging one for the same URL.
  const address = failedUrls.has(url) ? uncached(url) : url;
  const status = watchStatus(address);
  const seconds = waitSeconds;
  const timer = seconds ? setTimeout(() => fail(`did not answer within ${seconds} s`), seconds * 1000) : undefined;
  let settled = false;

  function settle(report: () => void): void {
    if (settled) return;
    settled = true;
    clearTimeout(timer);
    status();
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
    fail,
    failElement(expected) {
      const code = status();
      if (code === 200) fail(`was cut short, or not served as ${expected}`);
      else fail(code ? `answered ${code}` : unreachable);
    },
  };
}

/** Returns a function that stops watching, and gives the answer's status if the browser reveals it. */
function watchStatus(url: string): () => number | undefined {
  const { href } = new URL(url, document.baseURI);
  let status: number | undefined;
  const read = (entries: PerformanceEntry[]): void => {
    for (const entry of entries) if (entry.name === href) status = (entry as PerformanceResourceTiming).responseStatus;
  };
  // An observer, as the page's own list of resources stops at 250.
  const observer = new PerformanceObserver((list) => read(list.getEntries()));
  observer.observe({ type: 'resource' });
  return () => {
    read(observer.takeRecords());
    observer.disconnect();
    return status;
  };
}
