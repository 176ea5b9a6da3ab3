import { isObservable, isWritableObservable } from '../reactive/identify';
import { nodeOf } from '../reactive/notify';
import { WRITERS } from './binding-text';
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
