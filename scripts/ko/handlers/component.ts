import { PLACE, toContext } from '../binding/context';
import { effect, isRowRefresh } from '../binding/effect';
import type { BindingHandler } from '../binding/types';
import { ComponentInstance } from '../components/instance';
import { untracked } from '../reactive/graph';
import { unwrap } from '../reactive/identify';
import type { Untyped } from '../reactive/types';
import { CONTROLS_DESCENDANTS } from './common';

function sameParams(a: Untyped, b: Untyped): boolean {
  if (a === b) return true;
  if (a?.constructor !== Object || b?.constructor !== Object) return false;
  return Object.keys({ ...a, ...b }).every((name) => name === '$raw' || a[name] === b[name]);
}

/** Shows a component, given its name or `{ name, params }`. */
export const component: BindingHandler<Untyped, Node> = {
  init(node, value, _allBindings, viewModel, givenContext) {
    const context = toContext(givenContext ?? viewModel);
    const instance = new ComponentInstance(node, context);
    const { editedItem } = context[PLACE];
    let lastItem: unknown = editedItem?.peek();
    effect(node, 'component', () => {
      const given = unwrap(value());
      const name = typeof given === 'string' ? given : unwrap(given?.name);
      const params = typeof given === 'string' ? undefined : unwrap(given?.params);
      if (!name) throw new Error('No component name specified');
      // The text or number that is a row's observable item may have been edited, perhaps in this very component.
      const item: unknown = editedItem?.peek();
      const wasEdited = item !== lastItem && Object(item) !== item;
      lastItem = item;
      const stays = (wasEdited || isRowRefresh()) && name === instance.name && sameParams(params, instance.params);
      if (!stays) untracked(() => instance.show(name, params));
    });
    return CONTROLS_DESCENDANTS;
  },
};
