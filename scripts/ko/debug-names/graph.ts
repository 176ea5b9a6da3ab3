import type { Computation } from '../reactive/computation';
import { announceVersion, Flag, noHook, setReader, type Source } from '../reactive/graph';
import { limit, type Schedule } from '../reactive/limiter';
import { differs, nodeOf } from '../reactive/notify';
import { edgesFrom, track } from '../reactive/tracking';
import type { Subscribable, Subscription } from '../reactive/types';
import { sourcesChanged } from '../reactive/verify';

const computationOf = nodeOf as (facade: unknown) => Computation;

function versionOf(facade: unknown): number {
  const node = computationOf(facade);
  if (node.flags & Flag.Sleeping) node.refresh();
  // Knockout's start at 1, and callers take 0 for "never seen".
  return node.version + 1;
}

export const subscribableInternals = {
  beforeSubscriptionAdd: noHook,
  afterSubscriptionRemove: noHook,

  getVersion(): number {
    return versionOf(this);
  },
  hasChanged(version: number): boolean {
    return versionOf(this) !== version;
  },
  updateVersion(): void {
    nodeOf(this).version = announceVersion();
  },
  limit(schedule: Schedule): void {
    limit(nodeOf(this), schedule);
  },
  hasSubscriptionsForEvent(this: Subscribable, event: string): number {
    return this.getSubscriptionsCount(event);
  },
  isDifferent(before: unknown, after: unknown): boolean {
    return differs(nodeOf(this), before, after);
  },
};

function evaluateImmediate(this: unknown, notify?: boolean): boolean {
  const node = computationOf(this);
  const changed = node.evaluate();
  if (changed && notify && !(node.flags & Flag.Sleeping)) node.announce();
  return changed;
}

/** Does what a change of one of its sources would. */
function respondToChange(this: unknown): void {
  const node = computationOf(this);
  if (node.isDelayed()) node.postpone();
  else node.rerun();
}

export const computedInternals = {
  evaluateImmediate,
  // Knockout's two inner steps of a run. Here a run cannot be entered half way.
  evaluateImmediate_CallReadWithDependencyDetection: evaluateImmediate,
  evaluateImmediate_CallReadThenEndDependencyDetection(): unknown {
    evaluateImmediate.call(this);
    return nodeOf(this).value;
  },
  evaluatePossiblyAsync: respondToChange,
  respondToChange,
  markDirty(): void {
    const { limiter } = computationOf(this);
    limiter?.holdEvaluation(Flag.Dirty);
    limiter?.request();
  },
  haveDependenciesChanged(): boolean {
    return sourcesChanged(computationOf(this), true);
  },
  hasAncestorDependency(facade: unknown): boolean {
    const reached = new Set<Source>();
    const addSources = (node: Source): void =>
      edgesFrom((node as Computation).firstSource).forEach(({ source }) => reached.add(source));
    addSources(nodeOf(this));
    reached.forEach(addSources);
    return reached.has(nodeOf(facade));
  },
  subscribeToDependency(dependency: Subscribable): Subscription {
    return dependency.subscribe(respondToChange, this);
  },
  /** The dependency lasts until the next run. */
  addDependencyTracking(_id: unknown, dependency: Subscribable): void {
    const outer = setReader(computationOf(this));
    try {
      track(nodeOf(dependency));
    } finally {
      setReader(outer);
    }
  },
};
