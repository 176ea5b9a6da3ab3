import { CHILDREN_COMPLETE, onCompletion } from '../binding/completion';
import { effect, Effect } from '../binding/effect';
import type { Computation } from '../reactive/computation';
import { subscribersOf, type Source } from '../reactive/graph';
import { isComputed, isWritableObservable } from '../reactive/identify';
import { nodeOf } from '../reactive/notify';
import { edgesFrom } from '../reactive/tracking';
import { resyncers } from './control-sync';

/* Keeps the controls that offer a choice, selects, checkboxes and radio buttons, on their model. */

/** Keeps a select in step with its model, from the time that its options are there. */
export function syncSelect(select: Node, name: string, show: () => void, resync: () => void = show): void {
  let started = false;
  const onOptions = (): void => {
    if (started) return resync();
    started = true;
    resyncers.set(select, resync);
    effect(select, name, show);
  };
  onCompletion(select, CHILDREN_COMPLETE, onOptions, null, { notifyImmediately: true });
}

function isCatchingUp({ limiter, facade }: Source): boolean {
  return !!(limiter?.pending || (facade as { throttleEvaluation?: number } | undefined)?.throttleEvaluation);
}

/**
 * A computed may refuse a choice, and then notifies nobody. This shows its value again in the controls that are bound
 * to it by `name`. It is not for typed text, which stays for the user to correct.
 */
export function undoRefusedChoice(target: unknown, name: string): void {
  if (!isComputed(target) || !isWritableObservable(target)) return;
  const node = nodeOf(target) as Computation;
  if (isCatchingUp(node) || edgesFrom(node.firstSource).some((edge) => isCatchingUp(edge.source))) return;
  for (const dependent of subscribersOf(node))
    if (dependent instanceof Effect && dependent.label.name === name) dependent.evaluate();
}
