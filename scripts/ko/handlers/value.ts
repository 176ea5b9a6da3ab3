import { effect } from '../binding/effect';
import { undoRefusedChoice, writeValueToProperty } from '../binding/two-way';
import type { BindingHandler } from '../binding/types';
import { registerEventHandler } from '../dom/events';
import { selectExtensions } from '../dom/forms';
import { startTimer } from '../reactive/errors';
import { untracked } from '../reactive/graph';
import { unwrap } from '../reactive/identify';
import { showCheckedValue } from './checked-value';
import { resyncers, syncSelect } from './control-sync';

const NOT_WAITING = {};

/** Ties a form control's value to the model. It writes on `change`, and on the events that `valueUpdate` names. */
export const value: BindingHandler<unknown, HTMLInputElement> = {
  // A range clamps its value to the bounds that it has at the time.
  after: ['attr'],

  init(element, model, allBindings) {
    const { type } = element;
    if (type === 'checkbox' || type === 'radio')
      return void effect(element, 'value', () => showCheckedValue(element, model));
    const isSelect = element.localName === 'select';
    /** While an `afterkeydown` or the like is waiting to read the control: the value from before the key. */
    let valueBeforeEvent: unknown = NOT_WAITING;

    const updateModel = (): void => {
      valueBeforeEvent = NOT_WAITING;
      // A select has nothing to say until it has been shown its model.
      if (!isSelect || resyncers.get(element))
        writeValueToProperty(model(), allBindings, 'value', selectExtensions.readValue(element));
    };
    const updateModelSoon = (): void => {
      valueBeforeEvent = selectExtensions.readValue(element);
      startTimer(updateModel, 0);
    };
    const updateView = (): void => {
      const wanted = unwrap(model());
      // A notification that is no change must not undo the key that has just been pressed.
      if (wanted === valueBeforeEvent) return void startTimer(updateView, 0);
      // A script can clear a file input, but not fill it.
      if (type === 'file' && (wanted ?? '') !== '') return untracked(updateModel);
      if (wanted !== undefined && wanted === selectExtensions.readValue(element)) return;
      const allowUnset = isSelect && allBindings?.get('valueAllowUnset');
      selectExtensions.writeValue(element, wanted, allowUnset);
      // The model may hold only what the select can show.
      if (isSelect && !allowUnset && wanted !== selectExtensions.readValue(element)) untracked(updateModel);
    };

    const extraEvents: string | string[] | undefined = allBindings?.get('valueUpdate');
    for (const name of extraEvents ? new Set([extraEvents, 'change'].flat()) : ['change']) {
      if (name.startsWith('after')) registerEventHandler(element, name.slice('after'.length), updateModelSoon);
      else registerEventHandler(element, name, updateModel);
    }
    if (isSelect) {
      registerEventHandler(element, 'change', () => undoRefusedChoice(model(), 'value'));
      return syncSelect(element, 'value', updateView);
    }
    if (allBindings?.has?.('attr')) resyncers.set(element, updateView);
    effect(element, 'value', updateView);
  },

  /** Plugins call it. */
  update() {},
};
