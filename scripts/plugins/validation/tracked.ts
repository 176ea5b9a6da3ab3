// Finds the observables that the track plugin hides behind plain properties.
import ko, { type Subscribable } from 'knockout';

type GetObservable = (model: object, name: string) => Subscribable | null;

/** An object's own members, with each tracked property as its observable. */
export function membersOf(model: object): [name: string, member: unknown][] {
  // There only once the track plugin has been loaded.
  const { getObservable } = ko as unknown as { getObservable?: GetObservable };
  return Object.keys(model).map((name) => [name, getObservable?.(model, name) ?? Reflect.get(model, name)]);
}

/** The observable that a binding names. For a tracked property, that is the last one that was read to give its value. */
export function observableOf(valueAccessor: () => unknown): Subscribable | undefined {
  const value = valueAccessor();
  if (ko.isObservable(value)) return value;
  const probe = ko.computed(valueAccessor);
  const read = probe.getDependencies();
  probe.dispose();
  return read.findLast((source) => ko.isObservable(source) && Object.is(source.peek(), value));
}
