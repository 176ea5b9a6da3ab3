import { computed } from './computed';
import { Flag } from './graph';
import { nodeOf } from './notify';
import { observable } from './observable';
import type {
  Computed,
  MaybeSubscribable,
  Observable,
  ObservableArray,
  PureComputed,
  ReadonlyObservable,
  Subscribable,
  Untyped,
  WritableComputed,
} from './types';

/**
 * Plugins set these on functions of their own, to have them pass for observables.
 * @external
 */
interface Marked {
  __ko_proto__?: unknown;
  hasWriteFunction?: boolean;
}

function factoryOf(value: unknown): unknown {
  return typeof value === 'function' && (value as Marked).__ko_proto__;
}

export function isObservable<T = Untyped>(value: unknown): value is Observable<T> {
  const factory = factoryOf(value);
  if (factory === observable || factory === computed) return true;
  if (!factory) return false;
  throw new Error('Invalid object that looks like an observable; possibly from another Knockout instance');
}

export function isWritableObservable<T = Untyped>(value: unknown): value is Observable<T> | WritableComputed<T> {
  return factoryOf(value) === observable || (isComputed(value) && !!(value as Marked).hasWriteFunction);
}

export function isObservableArray<T = Untyped>(value: unknown): value is ObservableArray<T> {
  const candidate = value as ObservableArray;
  return isObservable(value) && typeof candidate.remove === 'function' && typeof candidate.push === 'function';
}

export function isComputed<T = Untyped>(value: unknown): value is Computed<T> {
  return factoryOf(value) === computed;
}

export function isPureComputed<T = Untyped>(value: unknown): value is PureComputed<T> {
  return isComputed(value) && !!(nodeOf(value).flags & Flag.Pure);
}

/** The value of an observable, read as a dependency; anything else as it is. */
export function unwrap<T = Untyped>(value: MaybeSubscribable<T>): T;
export function unwrap<Value>(
  value: Value,
): Value extends Subscribable<infer T> | ReadonlyObservable<infer T> ? T : Value;
export function unwrap(value: unknown): unknown {
  return isObservable(value) ? value() : value;
}

export function peekObservable<T = Untyped>(value: MaybeSubscribable<T>): T {
  return isObservable<T>(value) ? value.peek() : (value as T);
}
