import ko from 'knockout';
import 'southpaw/plugins/sortable';

export default class SortableDemo {
  readonly punches = ko.observableArray(['Jab', 'Cross', 'Hook']);
}
