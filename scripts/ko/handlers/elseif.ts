import type { BindingHandler } from '../binding/types';
import { unwrap } from '../reactive/identify';
import { showOtherwise } from './conditional';

/** Shows the content while the branches before it show nothing and the value is truthy. */
export const elseif: BindingHandler<unknown, Node> = {
  init: (node, value, allBindings, _viewModel, context) =>
    showOtherwise(node, 'elseif', () => unwrap(value()), allBindings, context),
};
