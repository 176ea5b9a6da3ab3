import ko, { type BindingHandler } from 'knockout';
import { ensureId, setOrRemove } from '../aria';
import { applies } from './check';
import { showValidity } from './controls';
import { ensureField, type Field } from './field';
import { rules } from './rules';
import { observableOf } from './tracked';

function requireField(binding: string, value: () => unknown): Field {
  const target = observableOf(value);
  if (target) return ensureField(target);
  throw new Error(`${binding} needs an observable or a tracked property, but got ${String(value())}.`);
}

function isRequired(field: Field): boolean {
  return field.checks().some((check) => check.rule === rules['required'] && ko.unwrap(check.params) && applies(check));
}

/** Gives a form control Bootstrap's validation classes and the ARIA to match. */
export const validationElement: BindingHandler<unknown> & { options: { markValid: boolean } } = {
  options: { markValid: true },
  update(element: HTMLElement, value) {
    const field = requireField('validationElement', value);
    showValidity(element, field);
    const hasPassed = field.checks().length > 0 && field.isModified() && field.isValid();
    element.classList.toggle('is-valid', validationElement.options.markValid && hasPassed);
    setOrRemove(element, 'aria-busy', field.isModified() && field.isValidating());
    // ARIA forbids it on a plain wrapper.
    if (element.matches('input, select, textarea, [role]')) setOrRemove(element, 'aria-required', isRequired(field));
  },
};

/** Shows a field's error as Bootstrap's feedback, and describes the field's controls with it. */
export const validationMessage: BindingHandler<unknown> = {
  init(element: HTMLElement, value) {
    const id = ensureId(element);
    element.classList.add('invalid-feedback');
    if (!element.matches('[role], [aria-live]')) element.setAttribute('aria-live', 'polite');

    const field = ko.pureComputed(() => requireField('validationMessage', value));
    let linked = field.peek();
    linked.messageIds.push(id);
    const relinking = field.subscribe((next) => {
      if (next === linked) return;
      linked.messageIds.remove(id);
      linked = next;
      linked.messageIds.push(id);
    });
    ko.utils.domNodeDisposal.addDisposeCallback(element, () => {
      relinking.dispose();
      linked.messageIds.remove(id);
    });
    return { controlsDescendantBindings: true };
  },
  update(element: HTMLElement, value) {
    const message = requireField('validationMessage', value).shownError();
    element.textContent = message;
    // Bootstrap alone shows feedback only as a later sibling of its control.
    element.classList.toggle('d-block', message !== '');
  },
};
