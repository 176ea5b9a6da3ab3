import { isKeyed } from '../binding/context';
import type { BindingHandler } from '../binding/types';
import { NodeField } from '../dom/node-state';
import { ko } from '../reactive/namespace';
import { unwrap } from '../reactive/identify';
import { CONTROLS_DESCENDANTS } from './common';

/** In a keyed row, the markup that is showing. */
const showing = new NodeField<string>();

/** Shows the value as markup, which it neither sanitises nor binds. */
export const html: BindingHandler<unknown, Node> = {
  init: () => CONTROLS_DESCENDANTS,
  update(element, value, _allBindings, _viewModel, context) {
    const markup = value();
    if (isKeyed(context)) {
      // A fresh item with the same markup leaves the nodes, and whatever has been typed into them.
      const text = String(unwrap(markup) ?? '');
      if (text === showing.get(element)) return;
      showing.set(element, text);
    }
    ko.utils.setHtml(element, markup);
  },
};
