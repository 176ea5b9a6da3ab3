import type { BindingHandler } from '../binding/types';
import { unwrap } from '../reactive/identify';
import { setDisabled } from './disabling';

/** Disables the element while the value is truthy. */
export const disable: BindingHandler<unknown, HTMLButtonElement> = {
  update(element, value, allBindings) {
    setDisabled(element, 'disable', !!unwrap(value()), allBindings);
  },
};
