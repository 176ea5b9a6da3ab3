import ko from 'knockout';
import { offer } from '../../page/probe';
import { listWorkload } from './list';

ko.bindingHandlers.meter = {
  init(element: HTMLElement) {
    element.role = 'meter';
    ko.utils.domNodeDisposal.addDisposeCallback(element, () => (element.role = null));
  },
  update(element: HTMLElement, valueAccessor, allBindings) {
    element.ariaValueNow = `${ko.unwrap(valueAccessor())}`;
    element.ariaValueMax = `${allBindings.get('meterMax')}`;
  },
};

offer(
  listWorkload({
    markup: `
      <ul data-bind="foreach: rows">
        <li><span data-bind="text: label"></span><div data-bind="meter: level, meterMax: 100"></div></li>
      </ul>`,
    toRow: ({ id, label }) => ({ label, level: ko.observable(id % 100) }),
    change: ({ level }) => level(level() + 1),
  }),
);
