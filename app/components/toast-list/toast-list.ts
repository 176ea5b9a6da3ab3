import ko from 'knockout';
import { t } from 'southpaw/i18n';
import { listen } from 'southpaw/pubsub';
import './on-top';

/** An `error` stays until it is dismissed. */
export type ToastKind = 'info' | 'success' | 'error';

declare module 'southpaw/pubsub' {
  interface Topics {
    toast: [text: string, kind?: ToastKind];
  }
}

interface Toast {
  text: string;
  kind: ToastKind;
  time: number;
}

/** A toast younger than this, in milliseconds, may not have been spoken yet. */
const FRESH = 500;
/** How long a screen reader gets to notice a new live region. */
const SETTLING = 100;

/** Shows what is published on `toast`. A toast's time is its countdown bar, a CSS animation that hover and focus pause. */
export default class ToastList {
  readonly t = t;
  readonly toasts = ko.observableArray<Toast>();
  private readonly lifetime = ko.lifetime();
  private focusedBefore?: HTMLElement;

  constructor() {
    this.lifetime.own(
      listen('toast', (text, kind = 'info') => void this.toasts.push({ text, kind, time: performance.now() })),
    );
  }

  /** What a live region holds when it appears is not spoken, so a toast sent as a dialog opens or closes comes again. */
  repeatLatest(): void {
    const latest = this.toasts.remove(({ time }) => performance.now() - time < FRESH);
    this.lifetime.setTimeout(
      () => this.toasts([...this.toasts(), ...latest].sort((a, b) => a.time - b.time)),
      SETTLING,
    );
  }

  noteFocus({ relatedTarget: from }: FocusEvent): void {
    if (from instanceof HTMLElement && !from.closest('.toast')) this.focusedBefore = from;
  }

  /** Hands the focus back, without which a modal would no longer hear Escape. */
  dismiss(toast: Toast, { currentTarget }: Event): void {
    if (currentTarget === document.activeElement) this.focusedBefore?.focus({ preventScroll: true });
    this.toasts.remove(toast);
  }
}
