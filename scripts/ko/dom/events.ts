import { reportingErrors } from '../reactive/errors';
import { options, overridable } from '../reactive/overridable';
import type { Untyped } from '../reactive/types';
import { addCleanup, cleanExternalData } from './disposal';
import { jQuery } from './jquery';

const handleNatively = reportingErrors((listener: Listener, event: Event) => listener.handle([event]));

/** An event subscription that ends with its element. The object is its own listener, which saves two closures. */
export abstract class Listener {
  private viaJQuery: unknown;

  constructor(
    readonly element: Element,
    readonly type: string,
  ) {
    if (jQuery && !options.useOnlyNativeEvents) {
      this.viaJQuery = reportingErrors((...args: [Event]) => this.handle(args));
      jQuery(element).on(type, this.viaJQuery);
    } else {
      element.addEventListener(type, this);
    }
    addCleanup(element, this);
  }

  /** jQuery's `trigger` may pass more arguments after the event. */
  abstract handle(args: [Event, ...unknown[]]): unknown;

  handleEvent(event: Event): void {
    handleNatively(this, event);
  }

  dispose(): void {
    if (!this.viaJQuery) this.element.removeEventListener(this.type, this);
    // jQuery's own cleaning follows and takes its listeners off, unless the app has replaced that step.
    else if (overridable.utils.domNodeDisposal.cleanExternalData !== cleanExternalData)
      jQuery!(this.element).off(this.type, this.viaJQuery);
  }
}

class CallbackListener extends Listener {
  constructor(
    element: Element,
    type: string,
    private readonly callback: (...args: Untyped[]) => unknown,
  ) {
    super(element, type);
  }

  handle(args: unknown[]): unknown {
    return this.callback.apply(this.element, args);
  }
}

export function registerEventHandler(element: EventTarget, type: string, handler: (event: Untyped) => unknown): void {
  new CallbackListener(element as Element, type, handler);
}

export function triggerEvent(element: Element, type: string): void {
  if (!element?.nodeType) throw new Error('element must be a DOM node when calling triggerEvent');
  // jQuery would run the handlers of a checkbox or radio button before it toggles.
  const toggles = type === 'click' && /^(checkbox|radio)$/.test((element as HTMLInputElement).type);
  if (jQuery && !options.useOnlyNativeEvents && !toggles) return jQuery(element).trigger(type);
  const EventClass = /^(mouse|(dbl)?click)/.test(type) ? MouseEvent : /^key/.test(type) ? KeyboardEvent : Event;
  element.dispatchEvent(new EventClass(type, { bubbles: true, cancelable: true }));
}
