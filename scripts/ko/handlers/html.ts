import { isRowRefresh } from '../binding/effect';
import type { BindingHandler } from '../binding/types';
import { NodeField } from '../dom/node-state';
import { ko } from '../reactive/namespace';
import { unwrap } from '../reactive/identify';
import { CONTROLS_DESCENDANTS } from './common';

/** The markup that is showing. */
const showing = new NodeField<unknown>();

/** Shows the value as markup, which it neither sanitises nor binds. */
export const html: BindingHandler<unknown, Node> = {
  init: () => CONTROLS_DESCENDANTS,
  update(element, value) {
    const markup = value();
    const wanted = unwrap(markup);
    // The nodes stay, with whatever has been typed into them.
    if (isRowRefresh() && String(wanted) === String(showing.get(element))) return;
    showing.set(element, wanted);
    ko.utils.setHtml(element, markup);
  },
};
