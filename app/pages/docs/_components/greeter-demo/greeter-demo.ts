import ko from 'knockout';

export default class GreeterDemo {
  readonly name = ko.observable('world');
}
