import type { BindingHandler } from '../binding/types';
import { unwrap } from '../reactive/identify';
import { setVisible } from './visibility';

/** Hides the element while the value is truthy. */
export const hidden: BindingHandler<unknown, HTMLElement> = {
  update(element, value, allBindings) {
    setVisible(element, 'hidden', !unwrap(value()), allBindings);
  },
};
