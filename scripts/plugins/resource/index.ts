import ko, { type PureComputed, type Subscription } from 'knockout';
import { endWithComponent } from '../end-with-component';
import { errorMessage } from '../error-message';

export { errorMessage };

export interface ResourceOptions<Initial> {
  /** The value until the first answer. */
  initial?: Initial;
  /** How long changes have to pause before it loads again, in milliseconds. The first load and `reload` do not wait. */
  delay?: number | (() => number);
}

/** A read-only observable of the latest answer. */
export interface Resource<Value> extends PureComputed<Value> {
  /** True from the moment that a new answer is wanted until it is there. */
  readonly loading: PureComputed<boolean>;
  /** Why the latest load failed, in words. */
  readonly error: PureComputed<string | undefined>;
  /** What the latest load threw, for code that tells one failure from another. */
  readonly failure: PureComputed<unknown>;
  /** Loads now. Resolves when that request is over, also if it failed. */
  reload(): Promise<void>;
}

type Load<Value> = (signal: AbortSignal) => Value | PromiseLike<Value>;

/**
 * Calls `load` now, and again when an observable that it read before its first `await` changes. The older request is
 * aborted, and the old value stays meanwhile. It ends with the component that made it, or by `dispose()`.
 */
export function resource<Value>(
  load: Load<Value>,
  options: ResourceOptions<Value> & { initial: NoInfer<Value> },
): Resource<Value>;
export function resource<Value>(load: Load<Value>, options?: ResourceOptions<undefined>): Resource<Value | undefined>;
export function resource(
  load: Load<unknown>,
  { initial, delay = 0 }: ResourceOptions<unknown> = {},
): Resource<unknown> {
  if (typeof load !== 'function') throw new TypeError('resource needs a function that loads the value.');
  const value = ko.observable(initial);
  const loading = ko.observable(false);
  const failed = ko.observable<{ cause: unknown } | undefined>();
  let latest = new AbortController();
  let subscriptions: Subscription[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isDisposed = false;

  /** Gives up the request that is under way or waiting, and returns the signal of the next. */
  function supersede(): AbortSignal {
    clearTimeout(timer);
    latest.abort();
    const { signal } = (latest = new AbortController());
    ko.batch(() => {
      loading(true);
      failed(undefined);
    });
    return signal;
  }

  /** Even with no delay it waits for a microtask, so that changes which come together make one request. */
  function schedule(): void {
    const signal = supersede();
    const pause = typeof delay === 'function' ? delay() : delay;
    if (pause > 0) timer = setTimeout(() => void request(signal), pause);
    else queueMicrotask(() => void request(signal));
  }

  function watch(sources: ko.Subscribable[]): void {
    // The new ones first, so that a pure computed that is in both does not fall asleep.
    const previous = subscriptions;
    subscriptions = isDisposed ? [] : sources.map((source) => source.subscribe(schedule));
    for (const subscription of previous) subscription.dispose();
  }

  async function request(signal: AbortSignal): Promise<void> {
    if (signal.aborted) return;
    let answer!: Promise<unknown>;
    const reader = ko.computed(() => void (answer ??= new Promise((resolve) => resolve(load(signal)))));
    watch(reader.getDependencies());
    reader.dispose();

    const [outcome] = await Promise.allSettled([answer]);
    // `load` may have ignored the signal.
    if (signal.aborted) return;
    ko.batch(() => {
      loading(false);
      if (outcome.status === 'fulfilled') value(outcome.value);
      else failed({ cause: outcome.reason });
    });
  }

  const reload = async (): Promise<void> => (isDisposed ? undefined : request(supersede()));

  function dispose(): void {
    isDisposed = true;
    clearTimeout(timer);
    latest.abort();
    watch([]);
    loading(false);
  }

  endWithComponent(dispose);
  void reload();
  return Object.assign(
    ko.pureComputed(() => value()),
    {
      loading: ko.pureComputed(() => loading()),
      error: ko.pureComputed(() => failed() && errorMessage(failed()!.cause)),
      failure: ko.pureComputed(() => failed()?.cause),
      reload,
      dispose,
    },
  );
}
