import 'css!./modal-dialog';
import ko from 'knockout';
import { route } from 'southpaw/router';
import template from 'text!./modal-dialog.html';
import { uniqueId } from '../../shared/unique-id';
import ModalDialog from './modal-dialog';

// The frame comes with this module, and not on demand, so that it shows at once on a slow connection or with none.
const FRAME = 'modal-dialog:frame';
ko.components.unregister(FRAME);
ko.components.register(FRAME, { viewModel: ModalDialog, template, synchronous: true });

export interface DialogOptions {
  title: string;
  /** Any component. It gets `params`, and `close` beside them. */
  component: string;
  params?: object;
}

/** What a component shown by `openDialog` gets on top of its own params. */
export interface DialogParams<Result> {
  close: (result?: Result) => void;
}

/** The browser does this by itself, but Safari takes the page for inert until it has been laid out again. */
function giveFocusBack(opener: HTMLElement): void {
  opener.getBoundingClientRect();
  opener.focus({ preventScroll: true });
}

/**
 * Shows a component in a modal dialog, and resolves with what it passes to `close`.
 * Escape, the close button and a move to another page resolve with `undefined`.
 */
export function openDialog<Result>({ title, component, params }: DialogOptions): Promise<Result | undefined> {
  // The browser's own dialog traps the focus and makes the page inert.
  const opener = document.activeElement as HTMLElement | null;
  const dialog = document.body.appendChild(document.createElement('dialog'));
  const titleId = uniqueId('dialog-title');
  dialog.setAttribute('aria-labelledby', titleId);
  dialog.className = 'dialog-frame';
  dialog.toggleAttribute('data-over-scroll-bar', innerWidth > document.documentElement.clientWidth);

  return new Promise((resolve) => {
    const { path } = route();
    const leaving = route.subscribe((to) => to.path !== path && close());

    function close(result?: Result): void {
      leaving.dispose();
      dialog.close();
      ko.removeNode(dialog);
      if (opener && document.activeElement === document.body) giveFocusBack(opener);
      resolve(result);
    }

    dialog.addEventListener('close', () => close());
    const frame = { title, titleId, component, params: { ...params, close } };
    ko.applyBindingsToNode(dialog, { component: { name: FRAME, params: frame } }, {});
    dialog.showModal();
  });
}
