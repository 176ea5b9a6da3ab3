import type { AllBindings } from '../binding/types';
import { sibling } from './common';

/** True if a binding other than `except` wants the element disabled. */
export function isDisabledBySibling(allBindings: AllBindings | undefined, except: string): boolean {
  return (
    (except !== 'enable' && !!allBindings?.has?.('enable') && !sibling(allBindings, 'enable')) ||
    (except !== 'disable' && !!sibling(allBindings, 'disable')) ||
    (except !== 'attr' && (sibling(allBindings, 'attr', 'disabled') ?? false) !== false)
  );
}

export function setDisabled(
  element: HTMLButtonElement,
  owner: string,
  wanted: boolean,
  allBindings?: AllBindings,
): void {
  const disabled = wanted || isDisabledBySibling(allBindings, owner);
  // Compared first, so that an element with no such property gets one only when it is to be disabled.
  if (disabled !== !!element.disabled) element.disabled = disabled;
}
