import ko, { type Observable } from 'knockout';
import { isPlainObject } from './plain-object';

/** A widget's options as a binding takes them: each may be observable, and `widget` receives the instance. */
export type WidgetOptions<Options, Instance> = { [Name in keyof Options]?: Options[Name] | Readable<Options[Name]> } & {
  widget?: Observable<Instance | undefined> | ((instance: Instance | undefined) => void);
};

/** An observable or computed, of this type or a narrower one. */
export interface Readable<Value> {
  (): Value;
  getSubscriptionsCount(): number;
}

export type Bag = Record<string, unknown>;

/** The options that a binding's value stands for, their observables still wrapped. */
export function toOptions(value: unknown, primary: string | undefined): Bag {
  if (primary !== undefined) return isPlainObject(value) ? value : { [primary]: value };
  const options: unknown = ko.unwrap(value);
  if (isPlainObject(options)) return options;
  if (options === undefined || options === null || options === true) return {};
  throw new Error(`A widget binding takes an object of options, but got ${String(options)}.`);
}

/** Arrays are copied, so that an observable array edited in place still differs from its last reading. */
export function snapshot(value: unknown): unknown {
  return Array.isArray(value) ? [...value] : value;
}

/** The current value of every option but `widget`. */
export function unwrapOptions(options: Bag): Bag {
  const entries = Object.entries(options).filter(([name]) => name !== 'widget');
  return Object.fromEntries(entries.map(([name, value]) => [name, snapshot(ko.unwrap(value))]));
}

/** Compares the members of literals too: a binding makes `[0, 8]` afresh each time that it is evaluated. */
function isSame(left: unknown, right: unknown): boolean {
  if (Object.is(left, right)) return true;
  if (!(Array.isArray(left) && Array.isArray(right)) && !(isPlainObject(left) && isPlainObject(right))) return false;
  return Object.keys({ ...left, ...right }).every((key) => Object.is((left as Bag)[key], (right as Bag)[key]));
}

/** The options in `after` that differ from `before`. One that was dropped is there as `undefined`. */
export function changedOptions(before: Bag, after: Bag): Bag {
  const names = Object.keys({ ...before, ...after }).filter((name) => !isSame(before[name], after[name]));
  return Object.fromEntries(names.map((name) => [name, after[name]]));
}
