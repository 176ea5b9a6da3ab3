import { assign } from '../reactive/sloppy';
import { SharedState } from './sharing';

export const disabling = new SharedState(['enable', 'disable', 'attr']);

export function setDisabled(element: HTMLButtonElement, wanted: boolean): void {
  const disabled = disabling.vote(element, wanted);
  // Compared first, so that an element with no such property gets one only when it is to be disabled.
  if (disabled === !!element.disabled) return;
  assign(element, 'disabled', disabled);
  // The property of a link, say, is not tied to its attribute.
  if (!disabled) element.removeAttribute('disabled');
}
