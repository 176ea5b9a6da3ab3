import ko, { type Observable } from 'knockout';
import { type Item, records } from '../../page/records';
import { stage } from '../../page/stage';
import type { Action } from '../../page/workload';

export const rowMarkup = `
  <li data-bind="css: { done: done, urgent: level() > 2 }, attr: { title: label, 'data-id': id }">
    <input type="checkbox" data-bind="checked: done">
    <a data-bind="text: label, click: $parent.open"></a>
    <!-- ko if: level() > 2 --><b data-bind="text: level"></b><!-- /ko -->
    <span data-bind="meter: level"></span>
  </li>`;

export const inlineList = `<ul data-bind="foreach: rows">${rowMarkup}</ul>`;

/** Each row renders the template named `row`. */
export const namedList = `
  <ul data-bind="foreach: rows">
    <!-- ko template: { name: 'row' } --><!-- /ko -->
  </ul>`;

class Row {
  readonly id: number;
  readonly label: Observable<string>;
  readonly done: Observable<boolean>;
  readonly level: Observable<number>;

  constructor({ id, label }: Item) {
    this.id = id;
    this.label = ko.observable(label);
    this.done = ko.observable(id % 3 === 0);
    this.level = ko.observable(id % 5);
  }
}

/** Makes the view models of a list, and binds `markup` to them. */
export function rows(markup: string, count = 300): Action {
  ko.bindingHandlers.meter = {
    init(element: HTMLElement) {
      element.role = 'meter';
    },
    update(element: HTMLElement, valueAccessor) {
      element.ariaValueNow = `${ko.unwrap(valueAccessor())}`;
    },
  };
  stage.innerHTML = markup;
  const items = records(count);
  return {
    run() {
      const opened = ko.observable<Row>();
      const model = { rows: ko.observableArray(items.map((item) => new Row(item))), open: (row: Row) => opened(row) };
      ko.applyBindings(model, stage);
      ko.tasks.runEarly();
    },
  };
}
