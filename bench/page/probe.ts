import type { Action, Workload } from './workload';

/** Milliseconds for one run of an action, and digests of the state around it. */
export interface Sample {
  script: number;
  withLayout: number;
  before: string;
  after: string;
}

export interface Request {
  operation: string;
  size: number;
  layout: boolean;
  /** Collects the whole heap first, for tables so large that the last one's garbage would weigh on the next. */
  fullCollection?: boolean;
  /** Marks each run's start and end with `console.timeStamp`, at which the harness reads the thread's CPU time. */
  cpuTime?: boolean;
}

/** What the harness calls in a page. Each call is one task, so the browser never paints a workload. */
export interface Probe {
  time(request: Request): Promise<Sample>;
  /** The bytes of JavaScript heap that the action leaves in use. */
  weigh(request: Request): Promise<number>;
  profile(request: Request): Promise<void>;
}

declare global {
  var probe: Probe;
}

const chromium = window as unknown as {
  gc(options?: { type: 'minor' }): void;
  performance: { memory: { usedJSHeapSize: number } };
};

const layOut = (): number => document.body.offsetHeight;

function heapInUse(): number {
  // Twice: the first collection frees DOM nodes, and the second what only they held.
  chromium.gc();
  chromium.gc();
  return chromium.performance.memory.usedJSHeapSize;
}

export function digest(text: string): string {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return `${text.length} characters, hash ${hash}, starting ${JSON.stringify(text.slice(0, 300))}`;
}

/** Hands a workload to the harness. */
export function offer(workload: Workload): void {
  async function prepared<T>({ operation, size }: Request, use: (action: Action) => Promise<T>): Promise<T> {
    const action = await workload.operations[operation](size);
    await workload.settled?.();
    const result = await use(action);
    workload.reset();
    await workload.settled?.();
    return result;
  }

  async function perform(
    { run, repeats = 1 }: Action,
    { layout, cpuTime }: Partial<Request> = {},
  ): Promise<[script: number, total: number]> {
    let script = 0;
    let total = 0;
    for (let repeat = 0; repeat < repeats; repeat++) {
      if (cpuTime) console.timeStamp('start');
      const start = performance.now();
      run(repeat);
      if (workload.settled) await workload.settled();
      script += performance.now() - start;
      if (cpuTime) console.timeStamp('script');
      if (layout) layOut();
      total += performance.now() - start;
      if (cpuTime) console.timeStamp('withLayout');
    }
    return [script / repeats, total / repeats];
  }

  globalThis.probe = {
    time: (request) =>
      prepared(request, async (action) => {
        const before = digest(workload.state());
        if (request.layout) layOut();
        if (request.fullCollection) chromium.gc();
        // An object is promoted when it survives a second time, so the action pays only for its own garbage.
        chromium.gc({ type: 'minor' });
        chromium.gc({ type: 'minor' });
        const [script, withLayout] = await perform(action, request);
        return { script, withLayout, before, after: digest(workload.state()) };
      }),

    weigh: (request) =>
      prepared(request, async (action) => {
        const before = heapInUse();
        await perform(action);
        return heapInUse() - before;
      }),

    profile: (request) =>
      prepared(request, async (action) => {
        if (request.layout) layOut();
        console.profile();
        await perform(action);
        console.profileEnd();
      }),
  };
}
