import { effect } from '../binding/effect';
import { writeValueToProperty } from '../binding/two-way';
import type { BindingHandler } from '../binding/types';
import { registerEventHandler } from '../dom/events';
import { readOwnValue, readSelection, selectExtensions, writeSelection } from '../dom/forms';
import { startTimer } from '../reactive/errors';
import { untracked } from '../reactive/graph';
import { unwrap } from '../reactive/identify';
import { showCheckedValue } from './checked-value';
import { syncSelect, undoRefusedChoice } from './choices';
import { resyncers } from './control-sync';

const NOT_WAITING = {};

/** Ties a form control's value to the model. It writes on `change`, and on the events that `valueUpdate` names. */
export const value: BindingHandler<unknown, HTMLInputElement> = {
  // A range clamps its value to the bounds that it has at the time.
  after: ['attr'],

  init(element, model, allBindings) {
    const { type } = element;
    if (type === 'checkbox' || type === 'radio')
      return void effect(element, 'value', () => showCheckedValue(element, model));
    const select = element.localName === 'select' && (element as HTMLElement as HTMLSelectElement);
    const readControl = (): unknown => (select ? readSelection(select) : readOwnValue(element));
    /** While an `afterkeydown` or the like is waiting to read the control: the value from before the key. */
    let valueBeforeEvent: unknown = NOT_WAITING;

    const updateModel = (chosen?: Event): void => {
      valueBeforeEvent = NOT_WAITING;
      // A select has nothing to say until it has been shown its model.
      if (select && !resyncers.get(element)) return;
      const target = model();
      writeValueToProperty(target, allBindings, 'value', readControl());
      if (select && chosen) undoRefusedChoice(target, 'value');
    };
    const updateModelSoon = (): void => {
      valueBeforeEvent = readControl();
      startTimer(updateModel, 0);
    };
    const updateView = (): void => {
      const wanted = unwrap(model());
      // A notification that is no change must not undo the key that has just been pressed.
      if (wanted === valueBeforeEvent) return void startTimer(updateView, 0);
      // A script can clear a file input, but not fill it.
      if (type === 'file' && (wanted ?? '') !== '') return untracked(updateModel);
      if (wanted !== undefined && wanted === readControl()) return;
      if (!select) return selectExtensions.writeValue(element, wanted);
      const allowUnset = allBindings?.get('valueAllowUnset');
      writeSelection(select, wanted, allowUnset);
      // The model may hold only what the select can show.
      if (!allowUnset && wanted !== readControl()) untracked(updateModel);
    };

    const extraEvents: string | string[] | undefined = allBindings?.get('valueUpdate');
    for (const name of extraEvents ? new Set([extraEvents, 'change'].flat()) : ['change']) {
      if (name.startsWith('after')) registerEventHandler(element, name.slice('after'.length), updateModelSoon);
      else registerEventHandler(element, name, updateModel);
    }
    if (select) return syncSelect(element, 'value', updateView);
    if (allBindings?.has?.('attr')) resyncers.set(element, updateView);
    effect(element, 'value', updateView);
  },

  /** Plugins call it. */
  update() {},
};
