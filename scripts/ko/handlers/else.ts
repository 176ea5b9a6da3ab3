import type { BindingHandler } from '../binding/types';
import { showOtherwise } from './conditional';

/** The pseudo-binding that marks an `else` as written with no value. */
const BARE = '_ko_else';

/** Shows the content while the branches before it show nothing. Given a value, it is left to be another binding's option. */
export const elseBinding: BindingHandler<unknown, Node> = {
  preprocess(value, _name, addBinding) {
    if (!value) addBinding(BARE, 'true');
    return value || 'undefined';
  },

  init(node, _value, allBindings, _viewModel, context) {
    if (allBindings.has(BARE)) return showOtherwise(node, 'else', () => true, allBindings, context);
  },
};
