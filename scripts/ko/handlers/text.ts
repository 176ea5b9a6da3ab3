import type { BindingHandler } from '../binding/types';
import { ko } from '../reactive/namespace';
import { CONTROLS_DESCENDANTS } from './common';

/** Shows the value as text. */
export const text: BindingHandler<unknown, Node> = {
  init: () => CONTROLS_DESCENDANTS,
  update(element, value) {
    ko.utils.setTextContent(element, value());
  },
};
