import ko from 'knockout';
import 'southpaw/plugins/interpolation';

export default class InterpolationDemo {
  readonly round = ko.observable('3');
  readonly left = ko.pureComputed(() => 12 - Number(this.round()));
}
