import ko from 'knockout';
import type { Tab } from '../../../../components/tabbed-navigation/tabbed-navigation';

export default class TabbedNavigationDemo {
  private count = 0;

  readonly tabs = ko.observableArray<Tab>([{ id: 'hello', title: 'Hello', component: 'greeter-demo' }]);

  constructor() {
    this.add();
  }

  add(): void {
    const id = String(++this.count);
    this.tabs.push({
      id,
      title: `Note ${id}`,
      component: 'click-to-edit',
      params: { value: '', placeholder: 'Write something' },
      close: (tab) => this.tabs.remove(tab),
    });
  }
}
