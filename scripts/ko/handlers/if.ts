import type { BindingHandler } from '../binding/types';
import { unwrap } from '../reactive/identify';
import { showWhile } from './conditional';

/** Shows the content while the value is truthy. */
export const ifBinding: BindingHandler<unknown, Node> = {
  init: (node, value, allBindings, _viewModel, context) =>
    showWhile(node, 'if', { test: () => unwrap(value()) }, allBindings, context),
};
