import type { BindingHandler } from '../binding/types';
import { setTextContent } from '../dom/html';
import { CONTROLS_DESCENDANTS } from './common';

/** Shows the value as text. */
export const text: BindingHandler<unknown, Node> = {
  init: () => CONTROLS_DESCENDANTS,
  update(element, value) {
    setTextContent(element, value());
  },
};
