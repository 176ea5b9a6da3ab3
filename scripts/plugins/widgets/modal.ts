import type { Modal } from 'bootstrap';
import { bootstrapBinding } from './bootstrap-binding';
import type { Readable } from '../binding-options';
import { skipTransition, Transitions, type Openable } from './transitions';

export type ModalOptions = Partial<Modal.Options> & Openable;

/** Takes a modal off the screen at once, in whatever state it is, with its backdrop and its lock on scrolling. */
function closeNow(element: HTMLElement, instance: Modal): void {
  const wasInPage = element.isConnected;
  const skipBackdrop = (): void => document.querySelectorAll('.modal-backdrop').forEach(skipTransition);
  const hush = (event: Event): void => event.stopImmediatePropagation();
  skipBackdrop();
  skipTransition(element.querySelector('.modal-dialog'));
  // No listener gets to cancel this one.
  element.addEventListener('hide.bs.modal', hush, true);
  instance.hide();
  element.removeEventListener('hide.bs.modal', hush, true);
  skipTransition(element);
  skipBackdrop();
  // Bootstrap appends a detached modal to the body in order to show it.
  if (!wasInPage) element.remove();
}

/** Bootstrap's modal, open while `open` is truthy. */
export const modal = bootstrapBinding<ModalOptions, Modal, Readable<unknown> | boolean>({
  primary: 'open',
  live: ['open'],
  control({ open, ...options }, host) {
    const { element, signal } = host;
    const instance = host.library.Modal.getOrCreateInstance(element, options);

    // Bootstrap returns focus only to a `data-bs-toggle` button, and ignores `autofocus`.
    let opener: Element | null = null;
    const returnFocus = (): void => {
      const focused = document.activeElement;
      if (opener instanceof HTMLElement && (focused === document.body || element.contains(focused))) opener.focus();
      opener = null;
    };
    const focusFirst = (): void => element.querySelector<HTMLElement>('[autofocus]')?.focus();
    element.addEventListener('show.bs.modal', () => (opener ??= document.activeElement), { signal });
    element.addEventListener('shown.bs.modal', focusFirst, { signal });
    element.addEventListener('hidden.bs.modal', returnFocus, { signal });

    const transitions = new Transitions('modal', instance, host, false);
    transitions.request(Boolean(open));
    return {
      instance,
      update: (changed) => transitions.request(Boolean(changed.open)),
      destroy() {
        if (transitions.isVisible) closeNow(element, instance);
        instance.dispose();
        returnFocus();
      },
    };
  },
});
