import ko, { type Subscribable } from 'knockout';
import { isPlainObject } from '../plain-object';
import { membersOf } from '../validation/tracked';

/** What a model, or a part of one, held at some moment. It keeps the objects themselves, so rows can be put back. */
export interface Snapshot {
  /** What held the value, unless it was a plain member. */
  observable?: Subscribable;
  value: unknown;
  /** The items of an array, or the members of an object. */
  members?: Members;
  /** Whether an observable array's `destroy` had marked it. */
  isDestroyed?: boolean;
}

type Members = Map<string, Snapshot>;
type Row = { _destroy?: unknown };

function isOrdinaryObject(value: unknown): value is object {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** Whether to look inside. A date, a file or a decimal of some library counts as one value. */
function hasMembers(value: unknown): value is object {
  if (Array.isArray(value) || isPlainObject(value)) return true;
  return isOrdinaryObject(value) && Object.keys(value).length > 0 && value.valueOf() === value;
}

/** Reads the whole model, so a computed that calls this depends on all of it. */
export function takeSnapshot(part: unknown, seen = new Map<object, Members>()): Snapshot {
  const observable = ko.isObservable(part) ? part : undefined;
  // A read-only computed holds nothing of its own, and may well depend on the form.
  const value: unknown = !observable ? part : ko.isWritableObservable(observable) ? observable() : undefined;
  if (!hasMembers(value)) return { observable, value };

  let members = seen.get(value);
  if (!members) {
    members = new Map();
    seen.set(value, members);
    for (const [name, member] of membersOf(value)) members.set(name, takeSnapshot(member, seen));
  }
  return { observable, value, members, isDestroyed: (value as Row)._destroy === true };
}

/** Puts back into a plain copy of the model what counts as one value, as `ko.toJS` takes a file or a decimal apart. */
export function keepWhole<Copy>(copy: Copy, { value, members }: Snapshot, seen = new Set<Members>()): Copy {
  if (!members) return typeof value === 'object' ? (value as Copy) : copy;
  if (seen.has(members)) return copy;
  seen.add(members);
  const parts = copy as Record<string, unknown>;
  for (const [name, member] of members) if (name in parts) parts[name] = keepWhole(parts[name], member, seen);
  return copy;
}

/** Takes the given observable's part of a snapshot again. */
export function updateSnapshot(snapshot: Snapshot, observable: Subscribable, seen = new Set<Snapshot>()): void {
  if (seen.has(snapshot)) return;
  seen.add(snapshot);
  if (snapshot.observable === observable) Object.assign(snapshot, { members: undefined }, takeSnapshot(observable));
  else snapshot.members?.forEach((member) => updateSnapshot(member, observable, seen));
}

/** A field shows 5 and "5" alike, and `null` and "" too, so typing a value back is no change. */
function comparable(value: unknown): unknown {
  // Only these have a `valueOf` that is safe to call: that of a Temporal date throws.
  const primitive = value instanceof Date || isOrdinaryObject(value) ? value.valueOf() : value;
  return Object(primitive) === primitive ? primitive : String(primitive ?? '');
}

/** Compares by content: a row that was removed and entered again, or an item that was fetched again, is no change. */
export function isSame(before: Snapshot, after: Snapshot, seen = new Map<Members, Members>()): boolean {
  if (!before.members && !after.members) return comparable(before.value) === comparable(after.value);
  if (!before.members || !after.members || before.isDestroyed !== after.isDestroyed) return false;
  if (seen.get(before.members) === after.members) return true;
  seen.set(before.members, after.members);

  const isSameObject = before.value === after.value && !Array.isArray(before.value);
  if (!isSameObject && before.members.size !== after.members.size) return false;
  for (const [name, earlier] of before.members) {
    const later = after.members.get(name);
    // An object's plain properties are the app's to write, as with an id that the server assigns.
    if (isSameObject && !later?.observable && !later?.members) continue;
    if (!later || !isSame(earlier, later, seen)) return false;
  }
  return true;
}

/** Writes a snapshot back into the part of the model that it was taken of. */
export function restoreSnapshot(snapshot: Snapshot, part: unknown, seen = new Set<Members>()): void {
  const { value, members } = snapshot;
  const items = Array.isArray(value) && [...members!.values()].map((item) => item.observable ?? item.value);
  const isChanged = ko.isWritableObservable(part) && !holds(part.peek(), items || value);

  if (members && !seen.has(members)) {
    seen.add(members);
    if (!snapshot.isDestroyed && (value as Row)._destroy === true) delete (value as Row)._destroy;
    const current = new Map(membersOf(value as object));
    for (const [name, member] of members) restoreSnapshot(member, member.observable ?? current.get(name), seen);
  }
  if (isChanged) part(items || value);
}

function holds(current: unknown, wanted: unknown): boolean {
  if (!Array.isArray(current) || !Array.isArray(wanted)) return Object.is(current, wanted);
  return current.length === wanted.length && current.every((item, index) => item === wanted[index] && !item?._destroy);
}
