import { effect } from '../binding/effect';
import { writeValueToProperty } from '../binding/two-way';
import type { BindingHandler } from '../binding/types';
import { registerEventHandler } from '../dom/events';
import { unwrap } from '../reactive/identify';
import { resyncers } from './control-sync';

/** Ties a text field to a value, and writes on every edit. */
export const textInput: BindingHandler<unknown, HTMLInputElement> = {
  after: ['attr'],
  init(element, value, allBindings) {
    // As the field has it, since the browser normalises line ends: only the user's edits are written back.
    let shown: string;
    const updateModel = (): void => {
      if (shown !== element.value) writeValueToProperty(value(), allBindings, 'textInput', (shown = element.value));
    };
    const updateView = (): void => {
      const model = unwrap(value()) ?? '';
      if (element.value !== model) element.value = model as string;
      shown = element.value;
    };
    for (const type of ['input', 'change', 'blur']) registerEventHandler(element, type, updateModel);
    if (allBindings?.has?.('attr')) resyncers.set(element, updateView);
    effect(element, 'textInput', updateView);
  },
};

/** The same binding, spelled in lower case. */
export const textinput: BindingHandler = {
  preprocess: (value, _name, addBinding) => addBinding('textInput', value),
};
