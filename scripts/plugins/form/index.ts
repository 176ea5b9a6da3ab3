import ko, { type BindingHandler } from 'knockout';
import { numberInput, type NumberFormat } from './number-input';

export { form, type Form, type FormOptions } from './form';
export { parseNumber } from './parse-number';
export type { ServerErrors } from './server-errors';

declare module 'knockout' {
  interface BindingHandlers {
    numberInput: typeof numberInput;
    numberFormat: BindingHandler<NumberFormat>;
  }
}

ko.bindingHandlers.numberInput = numberInput;
ko.expressionRewriting.twoWayBindings['numberInput'] = true;
