import { effect } from '../binding/effect';
import { noticeShown, writeValueToProperty } from '../binding/two-way';
import type { BindingHandler } from '../binding/types';
import { registerEventHandler } from '../dom/events';
import { addOrRemoveItem } from '../reactive/collections';
import { startTimer } from '../reactive/errors';
import { untracked } from '../reactive/graph';
import { isWritableObservable, peekObservable, unwrap } from '../reactive/identify';
import type { Untyped } from '../reactive/types';
import { undoRefusedChoice } from './choices';
import { giveUniqueName } from './unique-name';

const clicks: Array<[Event, () => void]> = [];

/** If a later listener cancels a click, the browser takes the tick back, though the model has moved on. */
function ifCancelled(click: Event, updateView: () => void): void {
  if (clicks.push([click, updateView]) > 1) return;
  startTimer(() => clicks.splice(0).forEach(([event, update]) => event.defaultPrevented && update()), 0);
}

/** Ties a checkbox to a boolean, a value or a place in an array, or a radio button to a value. */
export const checked: BindingHandler<Untyped, HTMLInputElement> = {
  after: ['value', 'attr'],

  init(element, model, allBindings) {
    const isRadio = element.type === 'radio';
    if (!isRadio && element.type !== 'checkbox') return;
    if (isRadio && !element.name) giveUniqueName(element);
    const isList = !isRadio && Array.isArray(unwrap(model()));
    const valueBinding = ['checkedValue', ...(isRadio || isList ? ['value'] : [])].find((name) =>
      allBindings?.has?.(name),
    );
    /** What the control stands for. A plain checkbox stands for nothing, and is tied to a boolean. */
    const ownValue = (): unknown =>
      valueBinding ? unwrap(allBindings.get(valueBinding)) : isRadio || isList ? element.value : undefined;
    let lastOwnValue = ownValue();

    const editList = (edit: (list: unknown[]) => void): void => {
      const target = model();
      // An observable that is no observable array is given its array back.
      const list = target?.push ? target : peekObservable(target);
      if (!list || !peekObservable(list)) return;
      edit(list);
      if (list !== target && isWritableObservable(target)) target(list);
      noticeShown(target);
    };
    const updateModel = (): void => {
      const own = ownValue();
      const isOn = element.checked;
      if (isList) editList((list) => addOrRemoveItem(list, own, isOn));
      else if (isOn || !isRadio)
        writeValueToProperty(
          model(),
          allBindings,
          'checked',
          !isRadio && own === undefined ? isOn : isOn ? own : undefined,
          true,
        );
    };
    const updateView = (): void => {
      const wanted = unwrap(model());
      const own = ownValue();
      element.checked = isList ? !!wanted?.includes(own) : !isRadio && own === undefined ? !!wanted : wanted === own;
    };

    // When the value of a checked control changes, the model follows it.
    if (valueBinding) {
      effect(element, 'checked', () => {
        const previous = lastOwnValue;
        const own = (lastOwnValue = ownValue());
        if (own === previous || !element.checked) return;
        untracked(() => {
          if (!isList) return updateModel();
          editList((list) => {
            addOrRemoveItem(list, own, true);
            addOrRemoveItem(list, previous, false);
          });
        });
      });
    }
    registerEventHandler(element, 'click', (event: Event & { originalEvent?: Event }) => {
      updateModel();
      undoRefusedChoice(model(), 'checked');
      ifCancelled(event.originalEvent ?? event, updateView);
    });
    effect(element, 'checked', updateView);
  },
};
