import { Effect } from '../binding/effect';
import type { Computation } from '../reactive/computation';
import { subscribersOf, untracked, type Source } from '../reactive/graph';
import { isComputed, isWritableObservable } from '../reactive/identify';
import { nodeOf, samePrimitive } from '../reactive/notify';
import { hasPendingChange } from '../reactive/settling';
import { edgesFrom } from '../reactive/tracking';

const isWritableComputed = (value: unknown): boolean => isComputed(value) && isWritableObservable(value);

function isThrottled({ facade }: Source): boolean {
  return !!(facade as { throttleEvaluation?: number } | undefined)?.throttleEvaluation;
}

/**
 * Whether a computed has really kept its value. A write function may store where nothing is notified, such as in a
 * plain property, and may do that through further computeds.
 */
function hasRefused(node: Computation, isChoice: (value: unknown) => boolean): boolean {
  const sources = edgesFrom(node.firstSource).map((edge) => edge.source);
  // One with no sources has ended, and is never shown again. A delayed one has yet to answer.
  if (!sources.length || hasPendingChange(node) || [node, ...sources].some(isThrottled)) return false;
  if (isChoice(node.calculateWithoutStoring())) return false;
  return (sources as Computation[])
    .filter((source) => isWritableComputed(source.facade))
    .every((source) => hasRefused(source, (value) => value !== source.value && !samePrimitive(value, source.value)));
}

/**
 * A computed may refuse a choice, and then notifies nobody. This shows its value again in the controls that are bound
 * to it by `name`. It is not for typed text, which stays for the user to correct.
 */
export function putBackRefusedChoice(target: unknown, name: string, isChoice: (value: unknown) => boolean): void {
  if (!isWritableComputed(target)) return;
  const node = nodeOf(target) as Computation;
  if (isChoice(node.value) || !untracked(() => hasRefused(node, isChoice))) return;
  for (const subscriber of subscribersOf(node)) {
    const reaction = subscriber.asReaction();
    if (reaction instanceof Effect && reaction.label.name === name) reaction.evaluate();
  }
}
