import type { Computation } from './computation';
import { announceVersion, Flag, newestRank, untracked, type Dependent, type Source } from './graph';
import { differs } from './notify';

/** What a batch knows of a node that changed within it. */
interface Change {
  readonly valueBefore: unknown;
  readonly versionBefore: number;
  value: unknown;
  lastRank: number;
  /** Notifications that came with no write, such as `valueHasMutated`. They stand whatever the value is. */
  bareNotifications: number;
}

/** How many batches are open. */
export let batching = 0;
const changes = new Map<Source, Change>();
const suspects = new Set<Computation>();

function changeOf(node: Source, valueBefore: unknown): Change {
  let change = changes.get(node);
  if (!change) {
    change = { valueBefore, versionBefore: node.version, value: valueBefore, lastRank: 0, bareNotifications: 0 };
    changes.set(node, change);
  }
  return change;
}

/** The batch runs these itself. Subscriptions and delayed computations get an ordinary notification at its end. */
function isRunByBatch(target: Dependent): target is Computation {
  return 'calculate' in target && !(target as Computation).isDelayed();
}

/** Called before a write, so that one which is undone within the batch notifies nobody. */
export function noticeWrite(node: Source, valueBefore: unknown): void {
  changeOf(node, valueBefore).bareNotifications--;
}

/** Keeps a notification for the end of the batch, and marks everything downstream as suspect. */
export function holdInBatch(origin: Source, value: unknown, lastRank: number = newestRank): void {
  const change = changeOf(origin, value);
  change.value = value;
  change.lastRank = lastRank;
  change.bareNotifications++;
  const reached = [origin];
  for (const source of reached) {
    for (let edge = source.first; edge; edge = edge.next) {
      const { target } = edge;
      if (!isRunByBatch(target) || target.flags & (Flag.Suspect | Flag.Running)) continue;
      target.flags |= Flag.Suspect;
      suspects.add(target);
      reached.push(target);
    }
  }
}

/** A suspect was evaluated and has a new value. */
export function settleChange(node: Computation, valueBefore: unknown): void {
  noticeWrite(node, valueBefore);
  holdInBatch(node, node.value);
  node.version = announceVersion();
}

function isUndone(node: Source, change: Change): boolean {
  return change.bareNotifications <= 0 && !differs(node, change.valueBefore, change.value);
}

/** Runs everything that is due, whatever throws, and returns the errors. */
function flush(): unknown[] {
  const errors: unknown[] = [];
  const attempt = (action: () => void): void => {
    try {
      action();
    } catch (error) {
      errors.push(error);
    }
  };
  for (const [node, change] of changes) if (isUndone(node, change)) node.version = change.versionBefore;
  while (suspects.size || changes.size) {
    // Outer bindings go first, as they may remove the inner ones. Pure computeds go last: by then they may be asleep.
    const due = [...suspects].sort((a, b) => (a.flags & Flag.Pure) - (b.flags & Flag.Pure) || a.serial - b.serial);
    suspects.clear();
    for (const node of due) if (node.flags & Flag.Suspect) attempt(() => node.refresh());
    for (const [node, change] of changes) {
      changes.delete(node);
      if (isUndone(node, change)) continue;
      for (let edge = node.first; edge && edge.rank <= change.lastRank; edge = edge.next) {
        const { target } = edge;
        if (edge.rank && !isRunByBatch(target)) attempt(() => target.react(node, change.value, 0));
      }
    }
  }
  return errors;
}

/**
 * Runs `action` with notifications held back. At its end, even if it throws, each dependent of what changed runs
 * once and sees only final values. A computed that is read within the batch is up to date.
 */
export function batch<Result>(action: () => Result): Result {
  let result: Result;
  let errors: unknown[] | undefined;
  batching++;
  try {
    result = action();
  } finally {
    if (!--batching) errors = untracked(flush);
  }
  if (errors?.length) throw errors[0];
  return result;
}
