import type { Modal } from 'bootstrap';
import { bootstrapBinding } from './bootstrap-binding';
import type { Readable } from '../binding-options';
import { LAYERS } from '../layers';
import { stackModal } from './modal-stack';
import { skipTransition, Transitions, type Openable } from './transitions';
import { visibilityObserver } from './visibility';

export type ModalOptions = Partial<Modal.Options> & Openable;

/** Takes a modal off the screen at once, in whatever state it is, with its backdrop and its lock on scrolling. */
function closeNow(element: HTMLElement, box: Element | null, instance: Modal): void {
  const wasInPage = element.isConnected;
  const skipBackdrop = (): void => document.querySelectorAll('.modal-backdrop').forEach(skipTransition);
  const hush = (event: Event): void => event.stopImmediatePropagation();
  skipBackdrop();
  skipTransition(box);
  // No listener gets to cancel this one.
  element.addEventListener('hide.bs.modal', hush, true);
  instance.hide();
  element.removeEventListener('hide.bs.modal', hush, true);
  skipTransition(element);
  skipBackdrop();
  // Bootstrap appends a detached modal to the body in order to show it.
  if (!wasInPage) element.remove();
}

/** One Escape closes one thing: a dialog within the modal, or else the modal, and not what is around that too. */
function keepEscape(element: HTMLElement, event: KeyboardEvent): void {
  if (event.key !== 'Escape') return;
  if (element.contains((event.target as Element).closest('dialog:modal'))) {
    event.stopImmediatePropagation();
  } else if (element.parentElement?.closest(LAYERS)) {
    event.stopPropagation();
    event.preventDefault();
  }
}

/** Bootstrap's modal, open while `open` is truthy. */
export const modal = bootstrapBinding<ModalOptions, Modal, Readable<unknown> | boolean>({
  primary: 'open',
  live: ['open'],
  control({ open, ...options }, host) {
    const { element, signal } = host;
    const { Modal } = host.library;
    const isOn = (name: 'backdrop' | 'focus'): boolean =>
      String(options[name] ?? element.getAttribute(`data-bs-${name}`) ?? Modal.Default[name]) !== 'false';
    // Before Bootstrap adds its own listener.
    element.addEventListener('keydown', (event) => keepEscape(element, event), { signal });
    const instance = Modal.getOrCreateInstance(element, { ...options, focus: false });
    const box = element.querySelector('.modal-dialog');
    const on = (name: string, listener: () => void): void => {
      const own = (event: Event): void => void (event.target === element && listener());
      element.addEventListener(`${name}.bs.modal`, own, { signal });
    };

    // Hidden with something around it, the modal would leave its backdrop over a page that nobody can use.
    const visibility = visibilityObserver(() => element.checkVisibility() || instance.hide(), signal);
    // Bootstrap returns focus only to a `data-bs-toggle` button, and ignores `autofocus`.
    let opener: Element | null = null;
    let unstack: (() => void) | undefined;
    const enter = (): void =>
      void (unstack ??= stackModal(element, { backdrop: isOn('backdrop'), focus: isOn('focus') }));
    const leave = (): void => {
      visibility.disconnect();
      unstack?.();
      unstack = undefined;
      const focused = document.activeElement;
      if (opener instanceof HTMLElement && (focused === document.body || element.contains(focused))) opener.focus();
      opener = null;
    };
    on('show', () => {
      opener ??= document.activeElement;
      // Later: a listener may yet refuse, and Bootstrap has to measure the scroll bar first.
      queueMicrotask(() => !signal.aborted && transitions.isVisible && enter());
    });
    on('shown', () => {
      enter();
      if (element.checkVisibility()) visibility.observe(element);
      (element.querySelector<HTMLElement>('[autofocus]') ?? (isOn('focus') ? element : null))?.focus();
    });
    on('hidden', leave);

    const transitions = new Transitions('modal', instance, host, false);
    transitions.request(Boolean(open));
    return {
      instance,
      update: (changed) => transitions.request(Boolean(changed.open)),
      destroy() {
        if (transitions.isVisible) closeNow(element, box, instance);
        // A static modal shakes in two steps, out and back.
        skipTransition(box);
        skipTransition(box);
        instance.dispose();
        leave();
      },
    };
  },
});
