import ko from 'knockout';
import { t } from 'southpaw/i18n';
import { LoadError, showError } from 'southpaw/loader';
import type { DialogParams } from './open-dialog';

interface Frame {
  title: string;
  titleId: string;
  component: string;
  params: DialogParams<unknown>;
}

/** The heading and close button around a dialog's content. Show it with `openDialog`. */
export default class ModalDialog {
  readonly t = t;
  readonly isLoaded = ko.observable(false);
  /** Set while the content's files could not be fetched. */
  readonly retry = ko.observable<(() => unknown) | undefined>();
  private dialog!: HTMLElement;

  constructor(readonly frame: Frame) {}

  koDescendantsComplete(dialog: HTMLElement): void {
    this.dialog = dialog;
    this.load();
  }

  /** The content arrives after the dialog has opened, too late for the browser to act on `autofocus`. */
  focusContent(): void {
    this.dialog.querySelector<HTMLElement>('[autofocus]')?.focus();
  }

  private load(): void {
    // The Retry button is about to go.
    if (this.retry()) this.dialog.querySelector('button')!.focus();
    this.retry(undefined);
    ko.components.get(this.frame.component, (_definition, _config, error) => {
      // Any other failure is the developer's to read, and the component binding shows it.
      if (error instanceof LoadError) showError(this.dialog, error, () => this.load(), this.retry);
      else this.isLoaded(true);
    });
  }
}
