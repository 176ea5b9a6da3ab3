import ko from 'knockout';

export default class Home {
  readonly name = ko.observable('world');
}
