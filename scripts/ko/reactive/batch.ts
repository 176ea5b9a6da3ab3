import type { Computation } from './computation';
import { announceCorrections, corrected, dropCorrections } from './corrections';
import { announceVersion, Flag, newestRank, untracked, type Edge, type Source } from './graph';
import { differs } from './notify';
import { newWave, Notification } from './propagate';
import type { Reaction } from './reaction';
import { beginUpdate, endUpdate } from './settling';

/** What a batch knows of a node that changed within it. */
interface Change {
  readonly valueBefore: unknown;
  readonly versionBefore: number;
  value: unknown;
  version: number;
  lastRank: number;
  /** Notifications that came with no write, such as `valueHasMutated`. They stand whatever the value is. */
  bareNotifications: number;
}

/** How many batches are open. */
export let batching = 0;
const changes = new Map<Source, Change>();
/** What is downstream of those changes, and has not been visited yet. */
const suspects = new Set<Reaction>();
/** While a batch ends: what its dependents have thrown. */
let errors: unknown[] | undefined;
/** While a batch ends: the suspects that have created other reactions and may dispose them, the oldest last. */
let enclosing: Reaction[] = [];

export function isEndingBatch(): boolean {
  return !!errors;
}

function changeOf(node: Source, valueBefore: unknown): Change {
  let change = changes.get(node);
  if (!change) {
    const { version } = node;
    change = { valueBefore, versionBefore: version, value: valueBefore, version, lastRank: 0, bareNotifications: 0 };
    changes.set(node, change);
  }
  return change;
}

/** The batch runs these itself. Subscriptions and delayed reactions get an ordinary notification at its end. */
function reactionRunByBatch({ target }: Edge): Reaction | undefined {
  const reaction = target.asReaction();
  return reaction?.isDelayed() ? undefined : reaction;
}

/** Called before a write, so that one which is undone within the batch notifies nobody. */
export function noticeWrite(node: Source, valueBefore: unknown): void {
  changeOf(node, valueBefore).bareNotifications--;
}

/** Keeps a notification for the end of the batch, and marks everything downstream as suspect. */
export function holdInBatch(origin: Source, value: unknown, lastRank: number = newestRank): void {
  const change = changeOf(origin, value);
  change.value = value;
  change.version = origin.version = announceVersion();
  change.lastRank = lastRank;
  change.bareNotifications++;
  const reached = [origin];
  for (const source of reached) {
    for (let edge = source.first; edge; edge = edge.next) {
      const reaction = reactionRunByBatch(edge);
      if (reaction && suspect(reaction) && reaction.flags & Flag.Derived) reached.push(reaction as Computation);
    }
  }
  for (let edge = origin.events?.get('arrayChange')?.first; edge; edge = edge.next) {
    const reaction = edge.target.asReaction();
    if (reaction && reaction.flags & Flag.Follower) suspect(reaction);
  }
}

/** Returns false if it is marked already, or is running. */
function suspect(reaction: Reaction): boolean {
  if (reaction.flags & (Flag.Suspect | Flag.Running)) return false;
  reaction.flags |= Flag.Suspect;
  suspects.add(reaction);
  return true;
}

function attempt(action: () => void): void {
  try {
    action();
  } catch (error) {
    errors!.push(error);
  }
}

/** Evaluates a suspect whose sources did change. */
export function evaluateForBatch(node: Computation): void {
  const evaluate = (): void => {
    const valueBefore = node.value;
    if (!node.evaluate()) return;
    noticeWrite(node, valueBefore);
    holdInBatch(node, node.value);
  };
  // At the end, as after a direct write, the error is the writer's to see. Readers go on with the old value.
  if (errors && !batching) attempt(evaluate);
  else evaluate();
}

function isUndone(node: Source, change: Change): boolean {
  return change.bareNotifications <= 0 && !differs(node, change.valueBefore, change.value);
}

function settle(reaction: Reaction): void {
  if (reaction.flags & Flag.Suspect) attempt(() => reaction.refresh());
}

/** Runs a suspect at the end of a batch. Older reactions that create others run before it, as one of them may dispose it. */
export function runForBatch(reaction: Reaction): void {
  if (!errors) return reaction.refresh();
  while (enclosing.length && enclosing.at(-1)!.serial < reaction.serial) settle(enclosing.pop()!);
  settle(reaction);
}

/** A source whose subscribers are being gone through at the end of a batch. */
class Visit extends Notification {
  declare readonly outer: Visit | undefined;
  private change: Change | undefined = undefined;

  constructor(source: Source, outer?: Visit) {
    super(source, undefined, Infinity, outer);
  }

  /** Brings the source up to date, and gives what its subscribers have yet to hear. */
  undeliveredChange(): Change | undefined {
    const { source } = this;
    if (source.flags & Flag.Derived) settle(source as Computation);
    const held = changes.get(source);
    changes.delete(source);
    if (held && !isUndone(source, held)) this.change = held;
    // A subscriber may have written a newer value, of which everybody has heard. A plain subscribable holds none.
    const isOutdated = source.version !== this.change?.version && !!source.facade?.peek;
    return isOutdated ? undefined : this.change;
  }
}

function notifySubscriber(visit: Visit, edge: Edge, wave: number): void {
  const change = visit.undeliveredChange();
  if (!change || !edge.rank || edge.rank > change.lastRank) return;
  for (let open: Visit | undefined = visit; open && !open.hasBegun(); open = open.outer) {
    const { source } = open;
    if (source.flags & Flag.Derived && !(source.flags & Flag.Suspect)) open.begin(source as Computation, wave);
  }
  attempt(() => edge.target.react(visit.source, change.value, wave));
  if (corrected.size) attempt(() => announceCorrections(edge, wave));
  dropCorrections(wave);
}

/** Visits what a direct write to `origin` would reach, in the same order. */
function spread(origin: Source): void {
  const wave = newWave();
  let visit: Visit | undefined = new Visit(origin);
  while (visit) {
    const edge: Edge | undefined = visit.edge;
    if (!edge) {
      visit.undeliveredChange();
      visit.end();
      visit = visit.outer;
      continue;
    }
    const reaction: Reaction | undefined = edge.rank ? reactionRunByBatch(edge) : undefined;
    const isDue = !!reaction && suspects.delete(reaction);
    // A pure computed waits for a reader: by then it may be asleep.
    if (isDue && !(reaction.flags & Flag.Pure)) runForBatch(reaction);
    else if (!reaction && edge.rank) notifySubscriber(visit, edge, wave);
    visit.edge = edge.next;
    if (isDue && reaction.flags & Flag.Derived) visit = new Visit(reaction as Computation, visit);
  }
}

/** Runs everything that is due, whatever throws. */
function flush(): void {
  for (const [node, change] of changes) if (isUndone(node, change)) node.version = change.versionBefore;
  enclosing = [...suspects].filter(({ flags }) => flags & Flag.Encloses && !(flags & Flag.Pure));
  enclosing.sort((a, b) => b.serial - a.serial);
  while (changes.size || suspects.size) {
    for (const origin of changes.keys()) spread(origin);
    // These were not reached, because they lost their path from the changed source on the way.
    for (const reaction of suspects) {
      suspects.delete(reaction);
      runForBatch(reaction);
    }
  }
}

function endBatch(): unknown[] {
  const outer = [errors, enclosing] as const;
  errors = [];
  beginUpdate();
  try {
    attempt(() => untracked(flush));
    attempt(endUpdate);
    return errors;
  } finally {
    [errors, enclosing] = outer;
  }
}

/**
 * Runs `action` with notifications held back. At its end, even if it throws, each dependent of what changed runs
 * once and sees only final values. A computed that is read within the batch is up to date.
 */
export function batch<Result>(action: () => Result): Result {
  let result: Result;
  let thrown: unknown[] = [];
  batching++;
  try {
    result = action();
  } finally {
    if (!--batching) thrown = endBatch();
  }
  if (thrown.length) throw thrown[0];
  return result;
}
