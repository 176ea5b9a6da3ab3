import type { Context } from '../binding/context';
import type { BindingHandler } from '../binding/types';
import { bindContent, sharedContent } from '../templates/template';
import { CONTROLS_DESCENDANTS } from './common';

/** Makes an object's members available, by name, to the content. */
export const letBinding: BindingHandler<object, Node> = {
  init(node, value, _allBindings, _viewModel, context) {
    bindContent(node, context.extend(value) as Context, sharedContent(node));
    return CONTROLS_DESCENDANTS;
  },
};
