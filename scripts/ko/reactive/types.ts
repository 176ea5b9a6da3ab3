/* eslint-disable @typescript-eslint/no-explicit-any, @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unsafe-function-type --
   Code typed against Knockout relies on these `any` defaults, and plugins augment the empty interfaces. */

export type SubscriptionCallback<T = any, TTarget = void> = (this: TTarget, value: T) => void;
export type MaybeSubscribable<T = any> = T | Subscribable<T>;
export type MaybeObservable<T = any> = T | Observable<T>;
export type MaybeObservableArray<T = any> = T[] | ObservableArray<T>;
export type MaybeComputed<T = any> = T | Computed<T>;

export interface Subscription {
  dispose(): void;
  disposeWhenNodeIsRemoved(node: Node): void;
}

export interface ItemChange<T = any> {
  status: 'added' | 'deleted' | 'retained';
  value: T;
  index: number;
  /** The item's index on the other side of a move. */
  moved?: number;
}
export type ItemChanges<T = any> = ItemChange<T>[];

export interface CompareOptions {
  dontLimitMoves?: boolean;
  /** Leaves out the `retained` entries. */
  sparse?: boolean;
}

export interface ReadonlySubscribableFunctions<T = any> extends Function {
  subscribe<TTarget = void>(
    callback: SubscriptionCallback<T extends readonly (infer Item)[] ? ItemChanges<Item> : ItemChanges, TTarget>,
    callbackTarget: TTarget,
    event: 'arrayChange',
  ): Subscription;
  subscribe<TTarget = void>(
    callback: SubscriptionCallback<T, TTarget>,
    callbackTarget: TTarget,
    event: 'beforeChange' | 'spectate' | 'awake',
  ): Subscription;
  subscribe<TTarget = void>(
    callback: SubscriptionCallback<undefined, TTarget>,
    callbackTarget: TTarget,
    event: 'asleep',
  ): Subscription;
  subscribe<TTarget = void>(
    callback: SubscriptionCallback<T, TTarget>,
    callbackTarget?: TTarget,
    event?: 'change',
  ): Subscription;
  subscribe<X = any, TTarget = void>(
    callback: SubscriptionCallback<X, TTarget>,
    callbackTarget: TTarget,
    event: string,
  ): Subscription;
  getSubscriptionsCount(event?: string): number;
}

export interface SubscribableFunctions<T = any> extends ReadonlySubscribableFunctions<T> {
  extend(requestedExtenders: ObservableExtenderOptions<T>): this;
  extend<S extends Subscribable<any>>(requestedExtenders: ObservableExtenderOptions<T>): S;
  init<S extends Subscribable<any>>(instance: S): void;
  notifySubscribers(valueToWrite?: T, event?: string): void;
}

export interface Subscribable<T = any> extends SubscribableFunctions<T> {
  (): T;
  (value: T): any;
}

export interface ReadonlyObservableFunctions<T = any> extends ReadonlySubscribableFunctions<T> {
  equalityComparer(a: T | undefined, b: T): boolean;
  peek(): T;
}

export interface ObservableFunctions<T = any> extends ReadonlyObservableFunctions<T>, SubscribableFunctions<T> {
  valueHasMutated(): void;
  valueWillMutate(): void;
}

export interface ReadonlyObservable<T = any> extends ReadonlyObservableFunctions<T> {
  (): T;
  extend(requestedExtenders: ObservableExtenderOptions<T>): this;
}

export interface Observable<T = any> extends ObservableFunctions<T> {
  (): T;
  (value: T): any;
}

export interface ReadonlyObservableArrayFunctions<T = any> extends ReadonlyObservableFunctions<T[]> {
  indexOf(searchElement: T, fromIndex?: number): number;
  slice(start?: number, end?: number): T[];
  splice(start: number, deleteCount?: number, ...items: T[]): T[];
  reversed(): T[];
  sorted(compareFunction?: (left: T, right: T) => number): T[];
}

export interface ObservableArrayFunctions<T = any>
  extends ReadonlyObservableArrayFunctions<T>, ObservableFunctions<T[]> {
  push(...items: T[]): number;
  pop(): T;
  shift(): T;
  unshift(...items: T[]): number;
  reverse(): this;
  sort(compareFunction?: (left: T, right: T) => number): this;
  replace(oldItem: T, newItem: T): void;
  remove(item: T): T[];
  remove(removeFunction: (item: T) => boolean): T[];
  removeAll(items?: T[]): T[];
  destroy(item: T): void;
  destroy(destroyFunction: (item: T) => boolean): void;
  destroyAll(items?: T[]): void;
}

export interface ReadonlyObservableArray<T = any>
  extends ReadonlyObservable<T[]>, ReadonlyObservableArrayFunctions<T> {}

export interface ObservableArray<T = any> extends Observable<T[]>, ObservableArrayFunctions<T> {
  (value: T[] | null | undefined): this;
}

export type ComputedReadFunction<T = any, TTarget = void> =
  Subscribable<T> | Observable<T> | Computed<T> | ((this: TTarget) => T);
export type ComputedWriteFunction<T = any, TTarget = void> = (this: TTarget, value: T) => void;

export interface ComputedFunctions<T = any> extends SubscribableFunctions<T> {
  equalityComparer(a: T | undefined, b: T): boolean;
  peek(): T;
  dispose(): void;
  isActive(): boolean;
  getDependenciesCount(): number;
  getDependencies(): Subscribable[];
}

export interface Computed<T = any> extends ComputedFunctions<T> {
  (): T;
}

export interface WritableComputed<T = any> extends Computed<T> {
  // First, because in JavaScript an argument of type `any` may be left out, and a read would be taken for a write.
  (): T;
  (value: T): this;
}

export interface PureComputed<T = any> extends Computed<T> {}
export interface WritablePureComputed<T = any> extends WritableComputed<T> {}

export interface ComputedOptions<T = any, TTarget = void> {
  read?: ComputedReadFunction<T, TTarget>;
  write?: ComputedWriteFunction<T, TTarget>;
  owner?: TTarget;
  pure?: boolean;
  deferEvaluation?: boolean;
  disposeWhenNodeIsRemoved?: Node;
  disposeWhen?: () => boolean;
}

export interface WritableComputedOptions<T = any, TTarget = void> extends ComputedOptions<T, TTarget> {
  write: ComputedWriteFunction<T, TTarget>;
}

export interface ComputedContext {
  getDependenciesCount(): number;
  getDependencies(): Subscribable[];
  isInitial(): boolean;
  registerDependency(subscribable: Subscribable): void;
}

export type RateLimitMethod = (callback: () => void, timeout: number, options: any) => () => void;

export interface RateLimitOptions {
  timeout: number;
  method?: 'notifyAtFixedRate' | 'notifyWhenChangesStop' | RateLimitMethod;
  [option: string]: any;
}

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- augmentations must repeat the parameter
export interface ExtendersOptions<T = any> {
  trackArrayChanges: true | CompareOptions;
  throttle: number;
  rateLimit: number | RateLimitOptions;
  deferred: true;
  notify: 'always' | any;
}

export interface Extender<T extends Subscribable = any, O = any> {
  (target: T, options: O): T | void;
}

type AsExtenders<T> = { [Name in keyof T]: Extender<any, T[Name]> };

export interface Extenders<T = any> extends AsExtenders<ExtendersOptions<T>> {
  [name: string]: Extender;
}

export interface ObservableExtenderOptions<T> extends Partial<ExtendersOptions<T>> {}

/** What `toJS` makes of a value. */
export type Unwrapped<T> = T extends { (): unknown; peek(): infer Value }
  ? Unwrapped<Value>
  : T extends Date | RegExp | Function
    ? T
    : T extends object
      ? { [Key in keyof T]: Unwrapped<T[Key]> }
      : T;

export interface SubscribableFactory {
  new <T = any>(): Subscribable<T>;
  fn: SubscribableFunctions;
}

export interface ObservableFactory {
  <T>(value: T): Observable<T>;
  <T = any>(value: null): Observable<T | null>;
  <T = any>(): Observable<T | undefined>;
  readonly fn: ObservableFunctions;
}

export interface ObservableArrayFactory {
  <T = any>(): ObservableArray<T>;
  <T = any>(initialValue: T[] | null | undefined): ObservableArray<T>;
  readonly fn: ObservableArrayFunctions;
}

export interface ComputedFactory {
  <T = any, TTarget = any>(options: WritableComputedOptions<T, TTarget>): WritableComputed<T>;
  <T = any, TTarget = any>(options: ComputedOptions<T, TTarget>): Computed<T>;
  <T = any>(evaluator: ComputedReadFunction<T>): Computed<T>;
  <T = any, TTarget = any>(
    evaluator: ComputedReadFunction<T, TTarget>,
    target: TTarget,
    options: WritableComputedOptions<T, TTarget>,
  ): WritableComputed<T>;
  <T = any, TTarget = any>(
    evaluator: ComputedReadFunction<T, TTarget>,
    target: TTarget,
    options?: ComputedOptions<T, TTarget>,
  ): Computed<T>;
  readonly fn: ComputedFunctions;
}

export interface PureComputedFactory {
  <T = any, TTarget = any>(options: WritableComputedOptions<T, TTarget>): WritablePureComputed<T>;
  <T = any, TTarget = any>(options: ComputedOptions<T, TTarget>): PureComputed<T>;
  <T = any>(evaluator: ComputedReadFunction<T>): PureComputed<T>;
  <T = any, TTarget = any>(evaluator: ComputedReadFunction<T, TTarget>, target: TTarget): PureComputed<T>;
}

/** A value whose type the caller knows better than the runtime does. */
export type Untyped = any;

/** What is about to run again: a computed, or a binding of a node. */
export type TracedDependent = Computed | { readonly node: Node; readonly binding: string };
export type TraceListener = (dependent: TracedDependent, cause: Subscribable) => void;

export interface Options {
  deferUpdates: boolean;
  useOnlyNativeEvents: boolean;
  foreachHidesDestroyed: boolean;
}
