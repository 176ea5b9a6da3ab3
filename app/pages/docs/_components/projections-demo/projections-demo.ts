import ko from 'knockout';
import 'southpaw/plugins/projections';

export default class ProjectionsDemo {
  readonly kit = ko.observableArray(
    ['Gloves', 'Wraps', 'Rope'].map((name) => ({
      name,
      packed: ko.observable(false),
    })),
  );

  /** Ticking a box runs the filter for that one item. */
  readonly missing = this.kit.filter((item) => !item.packed()).map((item) => item.name);
}
