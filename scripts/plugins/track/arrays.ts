import ko, { type Observable } from 'knockout';

const nativeMutators = ['push', 'pop', 'shift', 'unshift', 'splice', 'sort', 'reverse', 'fill', 'copyWithin'] as const;
const knockoutMutators = ['remove', 'removeAll', 'replace', 'destroy', 'destroyAll'] as const;

type Method = (this: unknown, ...args: unknown[]) => unknown;

/** For each array, the observables that hold it, or once did. */
const holdersOf = new WeakMap<unknown[], Set<Observable>>();
/** Whether an observable is between its own `beforeChange` and its change: then it will notify by itself. */
const isChanging = new WeakMap<Observable, boolean>();

function notifying(run: (array: unknown[], args: unknown[]) => unknown): PropertyDescriptor {
  function value(this: unknown[], ...args: unknown[]): unknown {
    const known = holdersOf.get(this) ?? new Set();
    for (const holder of known) if (holder.peek() !== this) known.delete(holder);
    const holders = [...known].filter((holder) => !isChanging.get(holder));
    for (const holder of holders) holder.valueWillMutate();
    try {
      return run(this, args);
    } finally {
      for (const holder of holders) holder.valueHasMutated();
    }
  }
  return { value, configurable: true, writable: true };
}

/** Own and not enumerable, so that the array is still a plain array to everything else. */
const mutators: PropertyDescriptorMap = Object.fromEntries([
  ...nativeMutators.map((name) => [
    name,
    notifying((array, args) => (Array.prototype[name] as Method).apply(array, args)),
  ]),
  ...knockoutMutators.map((name) => [
    name,
    notifying((array, args) => (ko.observableArray.fn[name] as Method).apply(ko.observableArray(array), args)),
  ]),
]);

/** If the observable holds an array, makes `push` and the like notify it, on this array and on those it holds later. */
export function notifyOnMutation(holder: Observable): void {
  const array: unknown = holder.peek();
  if (!Array.isArray(array) || !Object.isExtensible(array)) return;
  if (!holdersOf.has(array)) holdersOf.set(Object.defineProperties(array, mutators), new Set());
  holdersOf.get(array)!.add(holder);

  if (isChanging.has(holder)) return;
  isChanging.set(holder, false);
  const changed = (): void => {
    isChanging.set(holder, false);
    notifyOnMutation(holder);
  };
  holder.subscribe(() => isChanging.set(holder, true), undefined, 'beforeChange');
  holder.subscribe(changed, undefined, 'spectate');
}
