import ko, { type BindingHandler } from 'knockout';
import { editDescriptions, ensureId, setOrRemove } from '../aria';
import { fieldOf, type Field, type Validation } from './field';

function requireField(binding: string, value: unknown): Field {
  const field = fieldOf(value);
  if (field) return field;
  throw new Error(`${binding} needs an observable with rules, uncalled. Give it some: .extend({ required: true }).`);
}

const linkedMessages = new WeakMap<Element, string[]>();

/** Gives a form control Bootstrap's validation classes and the ARIA to match. */
export const validationElement: BindingHandler<Validation> & { options: { markValid: boolean } } = {
  options: { markValid: true },
  update(element: HTMLElement, value) {
    const field = requireField('validationElement', value());
    const isInvalid = field.shownError() !== '';
    element.classList.toggle('is-invalid', isInvalid);
    element.classList.toggle('is-valid', validationElement.options.markValid && field.isModified() && field.isValid());
    setOrRemove(element, 'aria-invalid', isInvalid);
    setOrRemove(element, 'aria-busy', field.isModified() && field.isValidating());
    // ARIA forbids it on a plain wrapper.
    if (element.matches('input, select, textarea, [role]')) setOrRemove(element, 'aria-required', field.isRequired());

    const ids = [...field.messageIds()];
    editDescriptions(element, ids, linkedMessages.get(element));
    linkedMessages.set(element, ids);
  },
};

/** Shows a field's error as Bootstrap's feedback, and describes the field's controls with it. */
export const validationMessage: BindingHandler<Validation> = {
  init(element: HTMLElement, value) {
    const id = ensureId(element);
    element.classList.add('invalid-feedback');
    if (!element.matches('[role], [aria-live]')) element.setAttribute('aria-live', 'polite');

    const field = ko.pureComputed(() => requireField('validationMessage', value()));
    let linked = field.peek();
    linked.messageIds.push(id);
    const relinking = field.subscribe((next) => {
      linked.messageIds.remove(id);
      (linked = next).messageIds.push(id);
    });
    ko.utils.domNodeDisposal.addDisposeCallback(element, () => {
      relinking.dispose();
      linked.messageIds.remove(id);
    });
    return { controlsDescendantBindings: true };
  },
  update(element: HTMLElement, value) {
    const message = requireField('validationMessage', value()).shownError();
    element.textContent = message;
    // Bootstrap alone shows feedback only as a later sibling of its control.
    element.classList.toggle('d-block', message !== '');
  },
};
