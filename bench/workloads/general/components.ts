import ko, { type Observable, type PureComputed } from 'knockout';
import { offer } from '../../page/probe';
import { compact } from '../../page/stage';
import { listWorkload } from './list';

class ItemCard {
  readonly id: number;
  readonly heading: PureComputed<string>;
  readonly likes = ko.observable(0);

  constructor({ id, label }: { id: number; label: Observable<string> }) {
    this.id = id;
    this.heading = ko.pureComputed(() => label().toUpperCase());
  }

  like(): void {
    this.likes(this.likes() + 1);
  }
}

ko.components.register('item-card', {
  viewModel: ItemCard,
  template: compact(`
    <h3 data-bind="text: heading"></h3>
    <small data-bind="text: id"></small>
    <button data-bind="text: likes, click: like"></button>`),
});

offer(
  listWorkload({
    markup: '<div data-bind="foreach: rows"><item-card params="id: id, label: label"></item-card></div>',
    toRow: ({ id, label }) => ({ id, label: ko.observable(label) }),
    change: ({ label }) => label(`${label()} !!!`),
    // Components render in tasks, which run in order.
    settled: () => new Promise((resolve) => ko.tasks.schedule(() => resolve())),
  }),
);
