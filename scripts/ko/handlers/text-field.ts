import { writeValueToProperty } from '../binding/two-way';
import type { AllBindings } from '../binding/types';
import { readOwnValue } from '../dom/forms';
import { activeElementNear } from '../dom/node-types';
import { peekObservable } from '../reactive/identify';
import { resyncers } from './control-sync';

const NO_EDIT = {};

export type EditEvent = Event & { isComposing?: boolean; originalEvent?: EditEvent };

/** The field in which an input method is composing text, and what is to show its model when that has finished. */
let composing: EventTarget | undefined;
let afterComposition: (() => void) | undefined;

const watchedDocuments = new WeakSet<Document>();

function onComposition(event: Event): void {
  const pending = afterComposition;
  afterComposition = undefined;
  composing = event.type === 'compositionstart' ? event.composedPath()[0] : undefined;
  pending?.();
}

/** Listens on the document, which spares each field its own listeners. */
function watchComposition(owner: Document): void {
  if (watchedDocuments.has(owner)) return;
  watchedDocuments.add(owner);
  for (const type of ['compositionstart', 'compositionend', 'focusout'])
    owner.addEventListener(type, onComposition, true);
}

/**
 * What `value` and `textInput` know of the user's typing. The model's answer to an edit must not disturb the text
 * that is still being typed, and no late write may replace what an input method is composing.
 */
export class TextField {
  private isWriting = false;
  /** The model's value just after the latest edit. */
  private answer: unknown = NO_EDIT;

  constructor(
    private readonly element: HTMLInputElement,
    private readonly name: string,
    private readonly allBindings: AllBindings | undefined,
    private readonly updateView: () => void,
  ) {
    watchComposition(element.ownerDocument);
    if (allBindings?.has?.('attr')) resyncers.set(element, () => this.resync());
  }

  /** Writes the user's edit to the model. */
  write(target: unknown, value: unknown, event?: EditEvent): void {
    if (event?.type === 'input') composing = (event.originalEvent ?? event).isComposing ? this.element : undefined;
    this.isWriting = true;
    try {
      writeValueToProperty(target, this.allBindings, this.name, value);
    } finally {
      this.isWriting = false;
    }
    this.answer = peekObservable(target);
  }

  /** A blank value differs from text that is no number or date, though the browser gives a blank for that too. */
  differsFrom(wanted: unknown): boolean {
    const { element } = this;
    return wanted === undefined || wanted !== readOwnValue(element) || (wanted === '' && !!element.validity?.badInput);
  }

  /** Whether to leave the field as it is, though the model's value has another text. */
  keepsTyping(wanted: unknown): boolean {
    const { element } = this;
    const isAnswer = this.isWriting || Object.is(wanted, this.answer);
    if (!isAnswer) this.answer = NO_EDIT;
    // Phone keyboards compose every word, so clearing the field, or filling it on a tap or a key, cannot wait.
    if (composing === element && (isAnswer || ((wanted ?? '') !== '' && !(window.event instanceof UIEvent)))) {
      // If the user types on after a late write, their text is the newer one, and stays.
      const text = element.value;
      afterComposition = () => element.isConnected && (isAnswer || element.value === text) && this.updateView();
      return true;
    }
    if (!isAnswer) return false;
    // Text that is no number or date yet, such as `-` or `4e`, has a blank value.
    if (element.validity?.badInput) return (wanted ?? '') === '' || Number.isNaN(wanted);
    // `2.0` may be on its way to `2.07`.
    return element.type === 'number' && element.valueAsNumber === wanted && activeElementNear(element) === element;
  }

  /** New bounds or a new type may let the field hold what it could not. A range clamps, and the others blank. */
  private resync(): void {
    const { element } = this;
    const isBlanked = element.value === '' && !element.validity?.badInput && activeElementNear(element) !== element;
    if (element.type === 'range' || isBlanked) this.updateView();
  }
}
