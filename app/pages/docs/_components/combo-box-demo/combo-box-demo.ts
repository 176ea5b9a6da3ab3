import ko from 'knockout';

export default class ComboBoxDemo {
  readonly zones = Intl.supportedValuesOf('timeZone');
  readonly zone = ko.observable<string | null>(null);
}
