import { writeValueToProperty } from '../binding/two-way';
import type { BindingHandler } from '../binding/types';
import { registerEventHandler, triggerEvent } from '../dom/events';
import { NodeField } from '../dom/node-state';
import { activeElementNear } from '../dom/node-types';
import { untracked } from '../reactive/graph';
import { unwrap } from '../reactive/identify';

/** The focus that the model was last told of, and whether it is being told now. */
const focusState = new NodeField<{ focused: boolean; writing: boolean }>();

/** Ties the element's focus to a boolean, both ways. */
export const hasfocus: BindingHandler<unknown, HTMLElement> = {
  init(element, value, allBindings) {
    const state = { focused: false, writing: false };
    focusState.set(element, state);
    const updateModel = (): void => {
      state.writing = true;
      state.focused = activeElementNear(element) === element;
      try {
        writeValueToProperty(value(), allBindings, 'hasfocus', state.focused, true);
      } finally {
        state.writing = false;
      }
    };
    for (const type of ['focus', 'focusin', 'blur', 'focusout']) registerEventHandler(element, type, updateModel);
  },

  update(element, value) {
    const wanted = !!unwrap(value());
    const state = focusState.get(element);
    if (state && (state.writing || state.focused === wanted)) return;
    untracked(() => {
      if (wanted) element.focus();
      else element.blur();
      // A window in the background raises no focus events, and an element that cannot take focus must correct the model.
      triggerEvent(element, wanted ? 'focusin' : 'focusout');
    });
  },
};
