import { effect, isRowRefresh } from '../binding/effect';
import { writeValueToProperty } from '../binding/two-way';
import type { AllBindings, BindingHandler } from '../binding/types';
import { listen } from '../dom/events';
import { findOption, readOwnValue, selectExtensions } from '../dom/forms';
import { startTimer } from '../reactive/errors';
import { untracked } from '../reactive/graph';
import { unwrap } from '../reactive/identify';
import { showCheckedValue } from './checked-value';
import { SelectBinding } from './select-binding';
import { TextField, type EditEvent } from './text-field';

const NOTHING = {};

/** Listens to `change` and to what `valueUpdate` names. For `afterkeydown` and the like, `before` hears the event itself. */
function onEdit(
  element: Element,
  allBindings: AllBindings | undefined,
  listener: (event: EditEvent) => void,
  before?: () => void,
): void {
  const extraEvents: string | string[] | undefined = allBindings?.get('valueUpdate');
  for (const name of extraEvents ? new Set([extraEvents, 'change'].flat()) : ['change']) {
    if (name.startsWith('after')) {
      listen(element, name.slice('after'.length), (event: EditEvent) => {
        before?.();
        startTimer(() => listener(event), 0);
      });
    } else {
      listen(element, name, listener);
    }
  }
}

class SingleChoice extends SelectBinding {
  constructor(
    select: HTMLSelectElement,
    model: () => unknown,
    private readonly allBindings: AllBindings | undefined,
  ) {
    super(select, 'value', model, true);
  }

  protected show(wanted: unknown): boolean {
    const { select } = this;
    if (wanted !== undefined && wanted === selectExtensions.readValue(select)) return true;
    const allowUnset = this.allBindings?.get('valueAllowUnset');
    selectExtensions.writeValue(select, wanted, allowUnset);
    return !!allowUnset || wanted === selectExtensions.readValue(select);
  }

  protected isShowing(wanted: unknown): boolean {
    return findOption(this.select, wanted) === this.select.selectedIndex;
  }

  protected write(target: unknown): void {
    writeValueToProperty(target, this.allBindings, 'value', selectExtensions.readValue(this.select));
  }
}

function bindField(element: HTMLInputElement, model: () => unknown, allBindings?: AllBindings): void {
  /** The value that the field and the model last agreed on. */
  let agreed: unknown = NOTHING;
  /** While an `afterkeydown` or the like is waiting to read the control: the value from before the key. */
  let valueBeforeEvent: unknown = NOTHING;

  const updateModel = (event?: EditEvent): void => {
    valueBeforeEvent = NOTHING;
    agreed = selectExtensions.readValue(element);
    field.write(model(), agreed, event);
  };
  const updateView = (): void => {
    const wanted = unwrap(model());
    // A notification that is no change must not undo the key that has just been pressed.
    if (wanted === valueBeforeEvent) {
      startTimer(updateView, 0);
    } else if (element.type === 'file' && (wanted ?? '') !== '') {
      // A script can clear a file input, but not fill it.
      untracked(updateModel);
    } else if (!isRowRefresh() || wanted !== agreed) {
      agreed = wanted;
      if (field.differsFrom(wanted) && !field.keepsTyping(wanted)) selectExtensions.writeValue(element, wanted);
    }
  };
  const field = new TextField(element, 'value', allBindings, updateView);
  onEdit(element, allBindings, updateModel, () => {
    valueBeforeEvent = readOwnValue(element);
  });
  effect(element, 'value', updateView);
}

/** Ties a form control's value to the model. It writes on `change`, and on the events that `valueUpdate` names. */
export const value: BindingHandler<unknown, HTMLInputElement> = {
  // A range clamps its value to the bounds that it has at the time.
  after: ['attr'],

  init(element, model, allBindings) {
    const { type } = element;
    if (type === 'checkbox' || type === 'radio') {
      effect(element, 'value', () => showCheckedValue(element, model));
    } else if (element.localName === 'select') {
      const binding = new SingleChoice(element as HTMLElement as HTMLSelectElement, model, allBindings);
      onEdit(element, allBindings, () => binding.updateModel());
      binding.start();
    } else {
      bindField(element, model, allBindings);
    }
  },

  /** Plugins call it. */
  update() {},
};
