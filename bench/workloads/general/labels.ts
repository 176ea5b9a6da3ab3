import ko from 'knockout';
import { offer } from '../../page/probe';
import { listWorkload } from './list';

/** Offers a list whose rows show an `id` and an observable `label` through the given markup. */
export function offerLabels(row: string): void {
  offer(
    listWorkload({
      markup: `<ul data-bind="foreach: rows">${row}</ul>`,
      toRow: ({ id, label }) => ({ id, label: ko.observable(label) }),
      change: ({ label }) => label(`${label()} !!!`),
    }),
  );
}
