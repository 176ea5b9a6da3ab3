import ko from 'knockout';
import type { Tab } from '../../../../components/tabbed-navigation/tabbed-navigation';

export default class TabbedNavigationDemo {
  private count = 0;

  readonly selected = ko.observable('start');
  readonly locked = ko.observable(true);
  readonly tabs = ko.observableArray<Tab>([
    { id: 'start', title: 'Start' },
    { id: 'hello', title: 'Hello', component: 'greeter-demo', disabled: this.locked },
  ]);

  add(): void {
    const id = String(++this.count);
    this.tabs.push({
      id,
      title: `Note ${id}`,
      component: 'click-to-edit',
      params: { value: '', placeholder: 'Write something' },
      close: (tab) => this.tabs.remove(tab),
    });
    this.selected(id);
  }
}
