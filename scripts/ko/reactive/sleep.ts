import type { Computation } from './computation';
import { announceVersion, Edge, Flag, link } from './graph';
import { emit } from './notify';
import { edgesFrom, release } from './tracking';
import { sourcesChanged } from './verify';

/** Waking and sleeping spread upstream by nested calls. Past this depth the rest waits for the stack to unwind. */
const MAX_DEPTH = 200;

let depth = 0;
const postponed: Array<() => void> = [];

function nested(step: (node: Computation) => void, node: Computation): void {
  depth++;
  try {
    step(node);
    while (depth === 1 && postponed.length) postponed.pop()!();
  } finally {
    depth--;
  }
}

/** A pure computation gains its first subscriber: it catches up, and subscribes to its own sources. */
export function wake(node: Computation): void {
  if (depth < MAX_DEPTH) nested(subscribeToSources, node);
  else postponed.push(() => node.first && node.willGainSubscriber());
}

/** A pure computation has lost its last subscriber: it lets go of its sources, but remembers their versions. */
export function fallAsleep(node: Computation): void {
  if (depth < MAX_DEPTH) nested(unsubscribeFromSources, node);
  else postponed.push(() => node.first || fallAsleep(node));
}

function subscribeToSources(node: Computation): void {
  let outdated = !!(node.flags & Flag.Stale) || sourcesChanged(node);
  if (!(node.flags & Flag.Sleeping)) return;
  node.flags &= ~Flag.Sleeping;
  if (outdated && !(node.flags & Flag.Running)) {
    node.firstSource = undefined;
  } else {
    relink(node);
    // The `awake` subscribers of its sources may have written to them.
    outdated = sourcesChanged(node, true);
  }
  if (outdated && node.evaluate()) node.version = announceVersion();
  if (!(node.flags & Flag.Disposed)) emit(node, node.value, 'awake');
}

/** Swaps each remembered edge for a linked one. The node counts as running, so nothing starts it half way. */
function relink(node: Computation): void {
  const wasRunning = node.flags & Flag.Running;
  const { cursor } = node;
  let previous: Edge | undefined;
  node.flags |= Flag.Running;
  node.edgeIndex = undefined;
  try {
    for (const old of edgesFrom(node.firstSource)) {
      old.source.willGainSubscriber();
      if (node.flags & Flag.Disposed) return;
      const edge = new Edge(old.source, node);
      edge.version = old.version;
      edge.run = old.run;
      edge.previousSource = previous;
      edge.nextSource = old.nextSource;
      if (previous) previous.nextSource = edge;
      else node.firstSource = edge;
      if (old === cursor) node.cursor = edge;
      link(edge);
      previous = edge;
    }
  } finally {
    if (!wasRunning) node.flags &= ~Flag.Running;
  }
}

function unsubscribeFromSources(node: Computation): void {
  if (node.flags & (Flag.Disposed | Flag.Sleeping)) return;
  node.flags = (node.flags | Flag.Sleeping) & ~Flag.Suspect;
  node.verifiedAt = -1;
  release(node.firstSource);
  emit(node, undefined, 'asleep');
}
