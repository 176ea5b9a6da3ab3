import { effect } from '../binding/effect';
import type { BindingHandler } from '../binding/types';
import { listen } from '../dom/events';
import { unwrap } from '../reactive/identify';
import { assign } from '../reactive/sloppy';
import { TextField, type EditEvent } from './text-field';

/** Ties a text field to a value, and writes on every edit. */
export const textInput: BindingHandler<unknown, HTMLInputElement> = {
  after: ['attr'],
  init(element, value, allBindings) {
    // As the field has it, since the browser normalises line ends: only the user's edits are written back.
    let shown: string;
    const updateModel = (event: EditEvent): void => {
      if (shown === element.value) return;
      shown = element.value;
      field.write(value(), shown, event);
    };
    const updateView = (): void => {
      const wanted = unwrap(value());
      const text = (wanted ?? '') as string;
      if (field.differsFrom(text) && !field.keepsTyping(wanted)) assign(element, 'value', text);
      shown = element.value;
    };
    const field = new TextField(element, 'textInput', allBindings, updateView);
    for (const type of ['input', 'change', 'blur']) listen(element, type, updateModel);
    effect(element, 'textInput', updateView);
  },
};

/** The same binding, spelled in lower case. */
export const textinput: BindingHandler = {
  preprocess: (value, _name, addBinding) => addBinding('textInput', value),
};
