import type { BindingHandler } from '../binding/types';
import { showOtherwise } from './conditional';

/** Shows the content while the branches before it show nothing. Given a value, it is left to be another binding's option. */
export const elseBinding: BindingHandler<unknown, Node> = {
  init(node, value, allBindings, _viewModel, context) {
    if (value() === undefined) return showOtherwise(node, 'else', () => true, allBindings, context);
  },
};
