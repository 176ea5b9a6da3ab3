import { copyOf } from './collections';
import { markMoves } from './compare-arrays';
import { Channel, type Dependent } from './graph';
import { emit, nodeOf } from './notify';
import { ko } from './namespace';
import { propagate } from './propagate';
import type { ItemChanges, CompareOptions, Observable, Subscription } from './types';

/** The `arrayChange` event of an observable. It watches the array only while it has subscribers itself. */
export class ArrayChangeChannel extends Channel {
  settings: CompareOptions = {};
  /** How many reports it has made, and the latest of them if that was of one `push`, `splice` or the like. */
  reports = 0;
  reportedSplice: ItemChanges | undefined = undefined;
  private watchers: Subscription[] = [];
  /** The items at the last report. It is kept only for an app's subscribers: lists compare for themselves. */
  private snapshot: unknown[] | undefined = undefined;
  private unreportedMutations = 0;
  /** The changes of the latest `push`, `splice` and the like, which need no comparing. */
  private knownChanges: ItemChanges | undefined = undefined;

  constructor(private readonly array: Observable) {
    super(array, 'arrayChange');
  }

  /** Called before any subscriber is added, which hears only of what happens from then on. */
  private watch(): void {
    if (this.first) return this.report();
    this.watchers = [
      this.array.subscribe(() => this.unreportedMutations++, null, 'spectate'),
      this.array.subscribe(() => this.report()),
    ];
    this.unreportedMutations = 0;
  }

  override willGainSubscriber(list?: Dependent): void {
    this.watch();
    if (!list) this.snapshot ??= copyOf(this.contents());
  }

  override lostSubscribers(): void {
    for (const watcher of this.watchers) watcher.dispose();
    this.snapshot = this.knownChanges = this.reportedSplice = undefined;
  }

  /** Called before `added` replace `deletedCount` items from `start` on. */
  expectSplice(items: unknown[], start: number, deletedCount: number, added: unknown[]): void {
    if (!this.first || this.unreportedMutations) return;
    const changes: ItemChanges = (this.knownChanges = []);
    for (let offset = 0; offset < deletedCount || offset < added.length; offset++) {
      const index = start + offset;
      if (offset < deletedCount) changes.push({ status: 'deleted', value: items[index], index });
      if (offset < added.length) changes.push({ status: 'added', value: added[offset], index });
    }
    const withStatus = (status: string): ItemChanges => changes.filter((change) => change.status === status);
    markMoves(withStatus('deleted'), withStatus('added'), Infinity);
  }

  private contents(): unknown[] {
    const value: unknown = this.array.peek() || [];
    return Array.isArray(value) ? value : [value];
  }

  private report(): void {
    if (!this.unreportedMutations) return;
    const known = this.unreportedMutations === 1 ? this.knownChanges : undefined;
    this.knownChanges = undefined;
    this.unreportedMutations = 0;
    const changes = this.snapshot ? this.changesSince(this.snapshot, known) : known;
    if (changes?.length === 0) return;
    this.reports++;
    this.reportedSplice = known;
    try {
      if (this.snapshot) emit(nodeOf(this.array), changes, 'arrayChange');
      else propagate(this, changes);
    } finally {
      this.reportedSplice = undefined;
    }
  }

  /** Also brings the snapshot up to date. */
  private changesSince(snapshot: unknown[], known: ItemChanges | undefined): ItemChanges {
    const items = this.contents();
    // Fast path: a push extends the snapshot, so that filling an array item by item takes linear time.
    if (known?.[0]?.index === snapshot.length && items.length === snapshot.length + known.length) {
      for (const change of known) snapshot.push(change.value);
      return known;
    }
    this.snapshot = copyOf(items);
    return known ?? ko.utils.compareArrays(snapshot, copyOf(items), { ...this.settings, sparse: true });
  }
}

export function trackArrayChanges(target: Observable, settings: unknown): void {
  const events = (nodeOf(target).events ??= new Map());
  const present = events.get('arrayChange');
  const channel = present instanceof ArrayChangeChannel ? present : new ArrayChangeChannel(target);
  channel.settings = typeof settings === 'object' ? { ...settings } : {};
  events.set('arrayChange', channel);
}
