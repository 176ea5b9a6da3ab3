import { Flag, untracked, type Source } from './graph';
import type { Reaction } from './reaction';
import { isRunningTasks, tasks } from './tasks';

/* An update is a write with all that follows from it, the end of a batch, or a run of the tasks. */

let depth = 0;
let waiting: Array<() => void> = [];

export const updateDepth = (): number => depth;

export function beginUpdate(): void {
  depth++;
}

export function endUpdate(): void {
  depth--;
  if (depth || !waiting.length) return;
  const actions = waiting;
  waiting = [];
  let position = 0;
  try {
    while (position < actions.length) untracked(actions[position++]);
  } finally {
    // After an error the rest must still have their turn.
    for (const action of actions.slice(position)) tasks.schedule(action);
  }
}

/** Runs `action` when every binding has seen the update that is under way, or at once if there is none. */
export function whenSettled(action: () => void): void {
  if (isRunningTasks()) tasks.schedule(action);
  else if (depth) waiting.push(action);
  else untracked(action);
}

/** Whether a change that has yet to reach the reaction is on its way to it. */
export function hasPendingChange(reaction: Reaction): boolean {
  const reached = new Set([reaction]);
  for (const { flags, firstSource } of reached) {
    if (flags & Flag.Running) continue;
    if (flags & (Flag.Dirty | Flag.Suspect)) return true;
    for (let edge = firstSource; edge; edge = edge.nextSource) {
      const { source } = edge;
      if (source.version !== edge.version || source.limiter?.pending) return true;
      if (source.flags & Flag.Derived) reached.add(source as Source & Reaction);
    }
  }
  return false;
}

/** A reaction is not notified of its own writes, so they must not count as pending changes. */
export function markSourcesSeen({ firstSource }: Reaction): void {
  for (let edge = firstSource; edge; edge = edge.nextSource) edge.version = edge.source.version;
}
