import ko, { type PureComputed } from 'knockout';
import { project, type Callback } from './project';

export interface MapOptions<Item, Mapped> {
  mapping: Callback<Item, Mapped>;
  /** Called for a mapped value when its item leaves or is mapped again, and when the projection is disposed. */
  disposeItem?(mapped: Mapped): void;
}

export interface Projectable<Item> {
  /** A read-only array of the mapped items. An item is mapped again only when an observable that it read changes. */
  map<Mapped>(mapping: Callback<Item, Mapped> | MapOptions<Item, Mapped>): Projection<Mapped>;
  /** A read-only array of the items that pass. An item is tested again only when an observable that it read changes. */
  filter(predicate: Callback<Item, unknown>): Projection<Item>;
}

export interface Projection<Item> extends PureComputed<Item[]>, Projectable<Item> {}

declare module 'knockout' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- merged into Knockout's own
  interface ObservableArrayFunctions<T> extends Projectable<T> {}
}

function map<Item, Mapped>(
  this: () => Item[],
  how: Callback<Item, Mapped> | MapOptions<Item, Mapped>,
): Projection<Mapped> {
  const { mapping, disposeItem }: Partial<MapOptions<Item, Mapped>> =
    typeof how === 'function' ? { mapping: how } : { ...how };
  if (typeof mapping !== 'function') throw new TypeError('map needs a function, or { mapping, disposeItem }.');
  return chainable(project(this, mapping, (entries) => entries.map((entry) => entry.result()), disposeItem));
}

function filter<Item>(this: () => Item[], predicate: Callback<Item, unknown>): Projection<Item> {
  if (typeof predicate !== 'function') throw new TypeError('filter needs a function.');
  // A boolean, so that one truthy answer after another is no change.
  const passes: Callback<Item, boolean> = (item, index) => Boolean(predicate(item, index));
  return chainable(
    project(this, passes, (entries) => entries.filter((entry) => entry.result()).map((entry) => entry.item)),
  );
}

function chainable<Item>(array: PureComputed<Item[]>): Projection<Item> {
  return Object.assign(array, { map, filter }) as Projection<Item>;
}

Object.assign(ko.observableArray.fn, { map, filter });
