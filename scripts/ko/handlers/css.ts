import type { BindingHandler } from '../binding/types';
import { unwrap } from '../reactive/identify';
import { switchClasses, writeClasses } from './classes';

/** Switches the classes that an object's keys name, or works as `class` does. */
export const css: BindingHandler<unknown, Element> = {
  update(element, value, allBindings) {
    const classes = unwrap(value());
    if (classes && typeof classes === 'object') switchClasses(element, classes, allBindings);
    else writeClasses(element, 'css', classes, allBindings);
  },
};
