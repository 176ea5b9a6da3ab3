import ko from 'knockout';
import { listen } from 'southpaw/pubsub';

/** An `error` stays until it is dismissed. */
export type ToastKind = 'info' | 'success' | 'error';

declare module 'southpaw/pubsub' {
  interface Topics {
    toast: [text: string, kind?: ToastKind];
  }
}

/** Shows what is published on `toast`. A toast's time is its countdown bar, a CSS animation that hover and focus pause. */
export default class ToastList {
  readonly toasts = ko.observableArray<{ text: string; kind: ToastKind }>();

  constructor() {
    ko.lifetime().own(listen('toast', (text, kind = 'info') => void this.toasts.push({ text, kind })));
  }
}
