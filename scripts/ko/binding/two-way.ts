import type { Computation } from '../reactive/computation';
import { subscribersOf, type Source } from '../reactive/graph';
import { isComputed, isObservable, isWritableObservable } from '../reactive/identify';
import { nodeOf } from '../reactive/notify';
import { edgesFrom } from '../reactive/tracking';
import { WRITERS } from './binding-text';
import { Effect } from './effect';
import type { AllBindings } from './types';

/** Writes a control's value to its binding's target: a writable observable, or any expression that can be assigned to. */
export function writeValueToProperty(
  target: unknown,
  allBindings: AllBindings | undefined,
  name: string,
  value: unknown,
  ifDifferent?: boolean,
): void {
  if (!isObservable(target)) {
    allBindings?.get(WRITERS)?.[name]?.(value);
  } else if (isWritableObservable(target) && !(ifDifferent && target.peek() === value)) {
    target(value);
    noticeShown(target);
  }
}

/** A control shows the target's value now. If that is undone before a delayed notification, the control must still hear of it. */
export function noticeShown(target: unknown): void {
  if (isObservable(target)) nodeOf(target).limiter?.noticeRead();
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
