import ko from 'knockout';
import 'southpaw/plugins/delegation';

export default class DelegationDemo {
  readonly punches = ['Jab', 'Cross', 'Hook', 'Uppercut'];
  readonly last = ko.observable('Four buttons, one listener.');

  land(punch: string): void {
    this.last(`${punch} landed.`);
  }
}
