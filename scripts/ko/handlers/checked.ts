import { effect } from '../binding/effect';
import { noticeShown, writeValueToProperty } from '../binding/two-way';
import type { BindingHandler } from '../binding/types';
import { listen } from '../dom/events';
import { addOrRemoveItem, arrayIndexOf } from '../reactive/collections';
import { Computation } from '../reactive/computation';
import { startTimer } from '../reactive/errors';
import { untracked } from '../reactive/graph';
import { isObservable, isWritableObservable, peekObservable, unwrap } from '../reactive/identify';
import type { Untyped } from '../reactive/types';
import { putBackRefusedChoice } from './choices';
import { resyncers } from './control-sync';
import { giveUniqueName } from './unique-name';

const clicks: Array<[Event, () => void]> = [];

/** If a later listener cancels a click, the browser takes the tick back, though the model has moved on. */
function ifCancelled(click: Event, updateView: () => void): void {
  if (clicks.push([click, updateView]) > 1) return;
  startTimer(() => clicks.splice(0).forEach(([event, update]) => event.defaultPrevented && update()), 0);
}

function editList(target: Untyped, edit: (list: unknown[]) => void): void {
  // An observable that is no observable array is given its array back.
  const list = target?.push ? target : peekObservable(target);
  if (!list || !peekObservable(list)) return;
  edit(list);
  if (list !== target && isWritableObservable(target)) target(list);
  noticeShown(target);
}

/** Ties a checkbox to a boolean, a value or a place in an array, or a radio button to a value. */
export const checked: BindingHandler<Untyped, HTMLInputElement> = {
  after: ['value', 'attr'],

  init(element, model, allBindings) {
    const isRadio = element.type === 'radio';
    if (!isRadio && element.type !== 'checkbox') return;
    if (isRadio && !element.name) giveUniqueName(element);
    const isList = Array.isArray(unwrap(model())) && !isRadio;
    const valueBinding = ['checkedValue', ...(isRadio || isList ? ['value'] : [])].find((name) =>
      allBindings?.has?.(name),
    );
    const boundValue = valueBinding && new Computation(() => unwrap(allBindings.get(valueBinding)), true);
    /** What the control stands for. A plain checkbox stands for nothing, and is tied to a boolean. */
    const ownValue = (): unknown => (boundValue ? boundValue.read() : isRadio || isList ? element.value : undefined);
    let shownTarget: unknown;
    let shownValue: unknown;

    const isTickedBy = (wanted: Untyped): boolean => {
      const own = ownValue();
      if (isList) return !!wanted && arrayIndexOf(wanted, own) >= 0;
      return !isRadio && own === undefined ? !!wanted : wanted === own;
    };
    const updateView = (): void => {
      shownTarget = model();
      shownValue = unwrap(shownTarget);
      element.checked = isTickedBy(shownValue);
    };
    const updateModel = (target: unknown): void => {
      const own = ownValue();
      const isOn = element.checked;
      if (isList) return editList(target, (list) => addOrRemoveItem(list, own, isOn));
      if (isRadio && !isOn) return;
      const isBoolean = !isRadio && own === undefined;
      writeValueToProperty(target, allBindings, 'checked', isBoolean ? isOn : isOn ? own : undefined, true);
      shownValue = isObservable(target) ? target.peek() : shownValue;
    };
    /** When the value of a checked control changes, the model follows it, unless the model is new too. */
    const followOwnValue = (own: unknown, previous: unknown): void => {
      const target = model();
      const isModelNew = isObservable(target) && (target !== shownTarget || (!isList && target.peek() !== shownValue));
      if (isModelNew) return;
      if (!isList) return updateModel(target);
      editList(target, (list) => {
        addOrRemoveItem(list, own, true);
        addOrRemoveItem(list, previous, false);
      });
    };

    if (boundValue) {
      let lastOwnValue = ownValue();
      effect(element, 'checked', () => {
        const [previous, own] = [lastOwnValue, ownValue()];
        lastOwnValue = own;
        if (own !== previous && element.checked) untracked(() => followOwnValue(own, previous));
      });
    }
    listen(element, 'click', (event: Event & { originalEvent?: Event }) => {
      const target = model();
      updateModel(target);
      putBackRefusedChoice(target, 'checked', (value) => isTickedBy(value) === element.checked);
      ifCancelled(event.originalEvent ?? event, updateView);
    });
    // While radio buttons are being renamed, two groups may share a name for a moment, and one loses its tick.
    if (isRadio && allBindings?.has?.('attr')) resyncers.set(element, updateView);
    effect(element, 'checked', updateView);
  },
};
