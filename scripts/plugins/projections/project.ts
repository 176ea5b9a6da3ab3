import ko, { type PureComputed } from 'knockout';
import { reconcile, type Entry } from './entries';

/** `index` is observable. A callback that reads it runs again when its item moves. */
export type Callback<Item, Result> = (item: Item, index: PureComputed<number>) => Result;

function haveSameItems(left: unknown[] | undefined, right: unknown[]): boolean {
  return left?.length === right.length && left.every((item, index) => Object.is(item, right[index]));
}

/**
 * A pure computed array, gathered from one cached result for each item of `source`.
 *
 *     source ──> entries ──────────────────> output
 *                   └─> index ─> result ──────┘      (one pair for each item)
 */
export function project<Item, Result, Output>(
  source: () => readonly Item[] | null | undefined,
  callback: Callback<Item, Result>,
  gather: (entries: readonly Entry<Item, Result>[]) => Output[],
  release?: (result: Result) => void,
): PureComputed<Output[]> {
  let current: Entry<Item, Result>[] = [];
  const entries = ko.pureComputed(() => (current = reconcile(current, source() ?? [], createEntry)));

  function createEntry(item: Item): Entry<Item, Result> {
    let held: [Result] | undefined;
    const letGo = (): void => {
      if (held && release) ko.ignoreDependencies(release, undefined, held);
      held = undefined;
    };
    const index = ko.pureComputed(() => {
      entries();
      return entry.position;
    });
    const result = ko.pureComputed(() => {
      const next = callback(item, index);
      if (held?.[0] !== next) letGo();
      held = [next];
      return next;
    });
    const dispose = (): void => {
      result.dispose();
      index.dispose();
      letGo();
    };
    const entry: Entry<Item, Result> = { item, position: 0, result, dispose };
    return entry;
  }

  const output = ko.pureComputed(() => gather(entries()));
  output.equalityComparer = haveSameItems;
  const disposeOutput = output.dispose.bind(output);
  output.dispose = () => {
    disposeOutput();
    entries.dispose();
    current = reconcile(current, [], createEntry);
  };
  return output.extend({ trackArrayChanges: true });
}
