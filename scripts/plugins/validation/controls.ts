import ko from 'knockout';
import { editDescriptions, setOrRemove } from '../aria';
import type { Field } from './field';

const links = new WeakMap<Element, { field: Field; messageIds: string[] }>();

function unlink(element: HTMLElement): void {
  links.get(element)?.field.controls.delete(element);
  links.delete(element);
}

/** Makes an element one of the field's controls: marked while the error shows, and described by its messages. */
export function showValidity(element: HTMLElement, field: Field): void {
  const isInvalid = field.shownError() !== '';
  element.classList.toggle('is-invalid', isInvalid);
  setOrRemove(element, 'aria-invalid', isInvalid);

  const previous = links.get(element);
  const messageIds = [...field.messageIds()];
  editDescriptions(element, messageIds, previous?.messageIds);
  if (previous) unlink(element);
  else ko.utils.domNodeDisposal.addDisposeCallback(element, () => unlink(element));
  links.set(element, { field, messageIds });
  field.controls.add(element);
}

/** Focuses the first control on the page whose field shows an error, and that can take the focus. */
export function focusFirstInvalid(fields: readonly Field[]): void {
  const controls = fields.filter((field) => field.shownError()).flatMap((field) => [...field.controls]);
  controls.sort((a, b) => (a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1));
  for (const control of controls) {
    // A control may be a wrapper, as around radio buttons.
    for (const element of [control, ...control.querySelectorAll<HTMLElement>('input, select, textarea, button')]) {
      element.focus();
      if ((element.getRootNode() as Document).activeElement === element) return;
    }
  }
}
