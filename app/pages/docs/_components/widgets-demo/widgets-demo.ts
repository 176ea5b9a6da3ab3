import ko from 'knockout';
import 'southpaw/plugins/widgets';

export default class WidgetsDemo {
  readonly count = ko.observable(0);
  readonly expanded = ko.observable(false);
  readonly modalOpen = ko.observable(false);

  increase(): void {
    this.count(this.count() + 1);
  }
}
