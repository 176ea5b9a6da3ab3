import ko, { type BindingHandler, type MaybeSubscribable } from 'knockout';
import { formatNumber, locale, t } from '../../i18n';
import type { Readable } from '../binding-options';
import { showValidity } from '../validation/controls';
import { badInputOf, ensureField } from '../validation/field';
import { observableOf } from '../validation/tracked';
import { parseNumber } from './parse-number';

type Amount = number | null | undefined;

/** How a `numberInput` beside it writes its number. There is no option that rounds, as that would show another number. */
export type NumberFormat = MaybeSubscribable<Pick<Intl.NumberFormatOptions, 'minimumFractionDigits' | 'useGrouping'>>;

/** The user's latest edit. Its text stays as typed for as long as all of this still holds. */
interface Edit {
  modelValue: unknown;
  language: string | undefined;
  isBad: boolean;
}

/** Keeps a number or `null` in the model, and shows and reads it as the app's language writes it. */
export const numberInput: BindingHandler<Amount | Readable<Amount>, HTMLInputElement> = {
  after: ['attr'],
  init(input, value, allBindings) {
    if (input.type === 'number') {
      throw new Error('numberInput needs a text field: type="number" follows the browser\'s language, not the app\'s.');
    }
    input.inputMode ||= 'decimal';
    const plainProperty = ko.observable();
    const field = ko.pureComputed(() => ensureField(observableOf(value) ?? plainProperty));
    let badInput = badInputOf(field.peek().target);
    let edit: Edit | undefined;

    function dropBadText(): void {
      if (badInput.peek() === input) badInput(null);
    }

    function updateModel(): void {
      const number = parseNumber(input.value);
      const isBad = Number.isNaN(number);
      const typed: Edit = { modelValue: isBad ? null : number, language: locale(), isBad };
      edit = typed;
      ko.batch(() => {
        ko.expressionRewriting.writeValueToProperty(value(), allBindings, 'numberInput', typed.modelValue, true);
        // A writable computed may keep something else.
        typed.modelValue = ko.unwrap(value());
        badInput(isBad ? input : null);
        if (isBad) field().isModified(true);
      });
    }

    function updateView(): void {
      const current = badInputOf(field().target);
      if (current !== badInput) {
        dropBadText();
        badInput = current;
      }
      const modelValue = ko.unwrap(value()) as Amount;
      const { minimumFractionDigits, useGrouping } = ko.unwrap(allBindings.get('numberFormat')) ?? {};
      const text = formatNumber(modelValue, { minimumFractionDigits, useGrouping, maximumFractionDigits: 20 });
      const isBad = badInput() === input;
      const keepsText =
        edit?.isBad === isBad && Object.is(edit.modelValue, modelValue) && (isBad || edit.language === locale());
      if (!keepsText) {
        edit = undefined;
        input.value = text;
        dropBadText();
      }
      input.setCustomValidity(edit?.isBad ? t('Enter a number.') : '');
    }

    ko.computed(updateView, undefined, { disposeWhenNodeIsRemoved: input });
    ko.computed(() => showValidity(input, field()), undefined, { disposeWhenNodeIsRemoved: input });
    ko.utils.domNodeDisposal.addDisposeCallback(input, dropBadText);
    ko.utils.registerEventHandler(input, 'input', updateModel);
    ko.utils.registerEventHandler(input, 'blur', () => {
      if (!edit || edit.isBad) return;
      edit = undefined;
      updateView();
    });
  },
};
