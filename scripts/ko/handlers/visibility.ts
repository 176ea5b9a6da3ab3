import type { AllBindings } from '../binding/types';
import { NodeField } from '../dom/node-state';
import { sibling } from './common';

/** The inline `display` that hiding replaced. */
const shownDisplay = new NodeField<string>();

/** True if a binding other than `except` wants the element hidden. */
export function isHiddenBySibling(allBindings: AllBindings | undefined, except: string): boolean {
  return (
    (except !== 'visible' && !!allBindings?.has?.('visible') && !sibling(allBindings, 'visible')) ||
    (except !== 'hidden' && !!sibling(allBindings, 'hidden')) ||
    (except !== 'style' && sibling(allBindings, 'style', 'display') === 'none')
  );
}

export function hide(element: HTMLElement): void {
  const { display } = element.style;
  if (display === 'none') return;
  shownDisplay.set(element, display || undefined);
  element.style.display = 'none';
}

export function setVisible(element: HTMLElement, owner: string, visible: unknown, allBindings?: AllBindings): void {
  if (!visible) hide(element);
  // Fast path: an element with no inline style is not hidden, and making its `style` has a cost.
  else if (
    element.hasAttribute('style') &&
    element.style.display === 'none' &&
    !isHiddenBySibling(allBindings, owner)
  ) {
    element.style.display = shownDisplay.get(element) ?? '';
  }
}
