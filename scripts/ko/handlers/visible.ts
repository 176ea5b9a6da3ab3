import type { BindingHandler } from '../binding/types';
import { unwrap } from '../reactive/identify';
import { setVisible } from './visibility';

/** Hides the element while the value is falsy. */
export const visible: BindingHandler<unknown, HTMLElement> = {
  update(element, value, allBindings) {
    setVisible(element, 'visible', unwrap(value()), allBindings);
  },
};
