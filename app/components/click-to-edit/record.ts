import ko, { type Observable, type Subscribable } from 'knockout';

/** Tells one record's field from all others. Two are the same if all their parts are. */
export type RecordKey = [owner: object, ...parts: unknown[]];

export function isSameRecord(a: RecordKey, b: RecordKey): boolean {
  return a.length === b.length && a.every((part, index) => Object.is(part, b[index]));
}

/** An observable stands for itself. A computed may show one record after another, so what it reads counts too. */
export function recordOf(source: Subscribable): RecordKey {
  return [source, ...inputsOf(source, source())];
}

/** The observable that stores `value`, and whatever leads to it: a picked object or its `id`, an index, a list. */
function inputsOf(source: unknown, value: unknown): unknown[] {
  if (!ko.isComputed(source)) return [];
  return source.getDependencies().flatMap((input) => {
    const held: unknown = ko.unwrap(input);
    if (held !== value && Object(held) === held) return [held].flat().map(idOf);
    if (ko.isComputed(input)) return inputsOf(input, value);
    return held === value ? [input] : [input, held];
  });
}

export function idOf(item: unknown): unknown {
  return ko.unwrap((item as { id?: unknown } | null)?.id) || item;
}

/** The value of one record while it is being saved, by the end of which `source` may show another record. */
export class SaveTarget {
  private readonly record: RecordKey;
  /** The observable that stores the value, if just one does. */
  private readonly store?: Observable;
  private isWritten = false;

  constructor(
    private readonly source: Subscribable,
    private readonly before: unknown,
  ) {
    this.record = recordOf(source);
    const stores = this.record.filter((part) => ko.isObservable(part) && !ko.isComputed(part) && part() === source());
    if (new Set(stores).size === 1) this.store = stores[0] as Observable;
  }

  /** Runs `save`, and notes whether the model gets a value meanwhile. Only the comparer hears of an equal one. */
  async watch(save: () => unknown): Promise<void> {
    const store = this.store ?? ko.observable();
    const compare = store.equalityComparer;
    store.equalityComparer = (a, b) => {
      this.isWritten = true;
      return compare?.call(store, a, b);
    };
    try {
      await save();
    } finally {
      store.equalityComparer = compare;
    }
  }

  /** Writes to the record, unless it has got a value since. `showing` is what an editor has for it now, if any does. */
  write(value: unknown, showing?: Subscribable): void {
    const target = showing ?? this.findTarget();
    if (!this.isWritten && target && Object.is(target(), this.before)) target(value);
  }

  private findTarget(): Subscribable | undefined {
    if (!ko.isWritableObservable(this.source)) return;
    const now = recordOf(this.source);
    if (isSameRecord(now, this.record)) return this.source;
    return now.includes(this.store) ? undefined : this.store;
  }
}
