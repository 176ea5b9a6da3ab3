import type { BindingHandler } from '../binding/types';
import { setHtml } from '../dom/html';
import { CONTROLS_DESCENDANTS } from './common';

/** Shows the value as markup, which it neither sanitises nor binds. */
export const html: BindingHandler<unknown, Node> = {
  init: () => CONTROLS_DESCENDANTS,
  update(element, value) {
    setHtml(element, value());
  },
};
