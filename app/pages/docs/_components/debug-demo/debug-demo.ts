import ko from 'knockout';
import { label, tracing, whatRuns, type Link } from 'southpaw/plugins/debug';

export default class DebugDemo {
  readonly price = label(ko.observable(10), 'price');
  readonly total = label(
    ko.pureComputed(() => this.price() * 3),
    'total',
  );
  readonly chain = ko.observableArray<Link>();

  constructor() {
    // Tracing slows the whole app, so it ends with this demo.
    tracing(true);
    ko.lifetime().own(() => tracing(false));
  }

  raise(): void {
    this.chain(whatRuns(() => this.price(this.price() + 1)));
  }
}
