import { markMoves } from './compare-arrays';
import { Source } from './graph';
import { emit, nodeOf } from './notify';
import { overridable } from './overridable';
import type { ItemChanges, CompareOptions, Observable, Subscription } from './types';

/** The `arrayChange` event of an observable. It watches the array only while it has subscribers itself. */
export class ArrayChangeChannel extends Source<undefined> {
  settings: CompareOptions = {};
  private watchers: Subscription[] = [];
  private snapshot: unknown[] = [];
  private unreportedMutations = 0;
  /** The changes of the latest `push`, `splice` and the like, which need no comparing. */
  private knownChanges: ItemChanges | undefined;

  constructor(private readonly array: Observable) {
    super(undefined);
  }

  override willGainSubscriber(): void {
    // A new subscriber hears only of what happens from now on.
    if (this.first) return this.report();
    this.watchers = [
      this.array.subscribe(() => this.unreportedMutations++, null, 'spectate'),
      this.array.subscribe(() => this.report()),
    ];
    this.unreportedMutations = 0;
    this.snapshot = this.contents().slice();
  }

  override lostSubscribers(): void {
    for (const watcher of this.watchers) watcher.dispose();
    this.snapshot = [];
    this.knownChanges = undefined;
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
    const { snapshot } = this;
    const items = this.contents();
    const known = this.unreportedMutations === 1 ? this.knownChanges : undefined;
    const changes =
      known ?? overridable.utils.compareArrays(snapshot, items.slice(), { ...this.settings, sparse: true });
    // Fast path: a push extends the snapshot, so that filling an array item by item takes linear time.
    if (known?.[0]?.index === snapshot.length && items.length === snapshot.length + known.length) {
      for (const change of known) snapshot.push(change.value);
    } else {
      this.snapshot = items.slice();
    }
    this.knownChanges = undefined;
    this.unreportedMutations = 0;
    if (changes.length) emit(nodeOf(this.array), changes, 'arrayChange');
  }
}

export function trackArrayChanges(target: Observable, settings: unknown): void {
  const events = (nodeOf(target).events ??= new Map());
  const present = events.get('arrayChange');
  const channel = present instanceof ArrayChangeChannel ? present : new ArrayChangeChannel(target);
  channel.settings = typeof settings === 'object' ? { ...settings } : {};
  events.set('arrayChange', channel);
}
