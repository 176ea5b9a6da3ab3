import ko, { type ObservableArray } from 'knockout';
import * as properties from './properties';

export { defineProperty, getObservable, track, untrack, valueHasMutated, type TrackOptions } from './properties';

/** An array in a tracked property has these methods of observable arrays too. */
export type TrackedArray<Item> = Item[] &
  Pick<ObservableArray<Item>, 'remove' | 'removeAll' | 'replace' | 'destroy' | 'destroyAll'>;

declare module 'knockout' {
  const defineProperty: typeof properties.defineProperty;
  const getObservable: typeof properties.getObservable;
  const track: typeof properties.track;
  const untrack: typeof properties.untrack;
  const valueHasMutated: typeof properties.valueHasMutated;
}

const { defineProperty, getObservable, track, untrack, valueHasMutated } = properties;
Object.assign(ko, { defineProperty, getObservable, track, untrack, valueHasMutated });
