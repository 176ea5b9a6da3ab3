import ko, { type Observable, type ObservableArray } from 'knockout';
import { isPlainObject } from '../plain-object';
import { notifyOnMutation } from './arrays';

type Key<Model> = keyof Model & string;

export interface TrackOptions<Model> {
  /** The default is every own, enumerable property. */
  fields?: readonly Key<Model>[];
  /** Also tracks the object literals within, those in arrays and those that arrive later too. */
  deep?: boolean;
}

const tracked = new WeakMap<object, Map<string, Observable>>();

function install(model: object, name: string, observable: Observable): void {
  const canMutate = !ko.isComputed(observable);
  const watchArray = (): void => void (canMutate && notifyOnMutation(observable));
  const set = (value: unknown): void => {
    observable(value);
    watchArray();
  };
  const descriptor = {
    get: () => observable(),
    set: ko.isWritableObservable(observable) ? set : undefined,
    enumerable: true,
    configurable: true,
  };
  if (!Reflect.defineProperty(model, name, descriptor)) {
    throw new TypeError(`Cannot track "${name}": the object is frozen or sealed, or the property is not configurable.`);
  }
  tracked.set(model, (tracked.get(model) ?? new Map()).set(name, observable));
  watchArray();
}

function findDescriptor(model: object | null, name: string): PropertyDescriptor | undefined {
  if (model === null) return undefined;
  return Object.getOwnPropertyDescriptor(model, name) ?? findDescriptor(Object.getPrototypeOf(model), name);
}

function computedOf(model: object, { get, set }: Pick<PropertyDescriptor, 'get' | 'set'>): Observable {
  return ko.pureComputed({ read: get, write: set, owner: model } as never) as unknown as Observable;
}

function observableFor(model: object, name: string): Observable {
  const descriptor = findDescriptor(model, name);
  if (descriptor?.get) return computedOf(model, descriptor);
  const value: unknown = descriptor?.value;
  if (ko.isObservable(value)) return value;
  return Array.isArray(value) ? ko.observableArray(value) : ko.observable(value);
}

function trackWithin(value: unknown, seen = new Set<unknown>()): void {
  if (Array.isArray(value) && !seen.has(value)) {
    seen.add(value);
    for (const item of value) trackWithin(item, seen);
  } else if (isPlainObject(value) && !tracked.has(value) && !Object.isSealed(value)) {
    track(value, { deep: true });
  }
}

/** Turns plain properties into observable ones, and getters into computed ones. Returns the object. */
export function track<Model extends object>(model: Model, which?: readonly Key<Model>[] | TrackOptions<Model>): Model {
  if (Object(model) !== model) throw new TypeError(`track needs an object, but got ${String(model)}.`);
  if (typeof which === 'string') throw new TypeError(`track takes an array of names: write ["${which}"].`);
  const { fields = Object.keys(model), deep } = (
    Array.isArray(which) ? { fields: which } : (which ?? {})
  ) as TrackOptions<never>;
  for (const name of fields as string[]) {
    if (tracked.get(model)?.has(name)) continue;
    const observable = observableFor(model, name);
    install(model, name, observable);
    if (!deep || ko.isComputed(observable)) continue;
    trackWithin((observable as Observable).peek());
    (observable as Observable).subscribe((value) => trackWithin(value), undefined, 'spectate');
  }
  return model;
}

/** Makes tracked properties plain again, with the values that they have now. */
export function untrack<Model extends object>(model: Model, names?: readonly Key<Model>[]): void {
  const observables = tracked.get(model);
  for (const [name, observable] of observables ?? []) {
    if (names && !names.includes(name as Key<Model>)) continue;
    Object.defineProperty(model, name, { value: observable.peek(), writable: true });
    observables?.delete(name);
  }
}

/** The observable behind a tracked property, or null if it is not tracked. */
export function getObservable<Model extends object, Name extends Key<Model>>(
  model: Model,
  name: Name,
): (Model[Name] extends (infer Item)[] ? ObservableArray<Item> : Observable<Model[Name]>) | null {
  return (tracked.get(model)?.get(name) ?? null) as never;
}

/** Notifies a tracked property's subscribers of a change that it could not see, such as `list[0] = item`. */
export function valueHasMutated<Model extends object>(model: Model, name: Key<Model>): void {
  const observable = tracked.get(model)?.get(name);
  if (!observable?.valueHasMutated)
    throw new Error(`"${name}" is not a tracked, plain property. Pass it to track first.`);
  observable.valueHasMutated();
}

/** Adds a property that is computed, and cached until what it read changes. Returns the object. */
export function defineProperty<Model extends object, Name extends string, Value>(
  model: Model,
  name: Name,
  accessors: ((this: Model) => Value) | { get(this: Model): Value; set?(this: Model, value: Value): void },
): Model & Record<Name, Value> {
  const descriptor = typeof accessors === 'function' ? { get: accessors } : accessors;
  if (typeof descriptor?.get !== 'function')
    throw new TypeError(`To define "${name}", pass a function or { get, set }.`);
  install(model, name, computedOf(model, descriptor));
  return model as Model & Record<Name, Value>;
}
