import { bindingHandlers } from '../binding/registry';
import type { BindingHandler } from '../binding/types';
import { unwrap } from '../reactive/identify';
import { switchClasses } from './classes';

/** Switches the classes that an object's keys name. Anything else it leaves to `class`. */
export const css: BindingHandler<unknown, Element> = {
  update(element, value) {
    const classes = unwrap(value());
    if (classes && typeof classes === 'object') switchClasses(element, classes);
    else bindingHandlers.class.update(element, value);
  },
};
