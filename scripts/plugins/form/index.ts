import ko, { type BindingHandler } from 'knockout';
import { numberInput, type NumberFormat } from './number-input';

export { parseNumber } from './parse-number';

declare module 'knockout' {
  interface BindingHandlers {
    numberInput: typeof numberInput;
    numberFormat: BindingHandler<NumberFormat>;
  }
}

ko.bindingHandlers.numberInput = numberInput;
ko.expressionRewriting.twoWayBindings['numberInput'] = true;
