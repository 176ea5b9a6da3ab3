import { publish } from 'southpaw/pubsub';

export default class ToastListDemo {
  succeed(): void {
    publish('toast', 'The order is on its way.', 'success');
  }

  /** An error stays until it is dismissed. */
  fail(): void {
    publish('toast', 'The card was declined.', 'error');
  }
}
