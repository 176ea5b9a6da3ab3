import type { Computation } from './computation';
import { Flag, subscribersOf, type Source } from './graph';
import { Limiter } from './limiter';
import { emit } from './notify';
import { tasks } from './tasks';

/** True while the dependents of a change are being scheduled, which they then need not do for their own. */
let spreading = false;

/** Makes a node notify in a task. Its limited dependents turn dirty at once, so reading them gives the new value. */
export function defer(node: Source): void {
  if (node.flags & Flag.Deferred) return;
  let handle = 0;
  node.flags |= Flag.Deferred;
  node.limiter = new Limiter(node, (deliver) => () => {
    tasks.cancel(handle);
    handle = tasks.schedule(deliver);
    if (!spreading) spread(node);
  });
}

function limitedDependents(source: Source): Computation[] {
  if (!(source.flags & Flag.Deferred)) return [];
  return (subscribersOf(source) as Computation[]).filter((node) => node.limiter && !(node.flags & Flag.Running));
}

/** Visits each node downstream once, however many paths lead to it, and returns them in the order they are left. */
function traverse(origin: Source, backwards: boolean, onEdge?: (node: Computation) => void): Source[] {
  const reached = new Set<Source>();
  const left: Source[] = [];
  const path: Array<[Source, Computation[]]> = [];
  const enter = (node: Source): void => {
    const dependents = limitedDependents(node);
    reached.add(node);
    path.push([node, backwards ? dependents : dependents.reverse()]);
  };
  enter(origin);
  while (path.length) {
    const next = path.at(-1)![1].pop();
    if (!next) {
      left.push(path.pop()![0]);
    } else if (next !== origin) {
      onEdge?.(next);
      if (!reached.has(next)) enter(next);
    }
  }
  return left;
}

function spread(origin: Source): void {
  emit(origin, undefined, 'dirty');
  if (!origin.first) return;
  traverse(origin, false, (node) => {
    node.limiter!.holdEvaluation(Flag.Dirty);
    if (node.flags & Flag.Deferred) emit(node, undefined, 'dirty');
  });
  // Reversed, this order has every node after all of its sources, and siblings in subscription order.
  for (const node of traverse(origin, true).reverse().slice(1)) {
    spreading = !!(node.flags & Flag.Deferred);
    try {
      node.limiter!.request();
    } finally {
      spreading = false;
    }
  }
}
