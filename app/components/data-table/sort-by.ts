import ko, { type BindingHandler, type Observable } from 'knockout';
import type { Sort, SortKey } from './sorting';

declare module 'knockout' {
  interface BindingHandlers {
    sortBy: BindingHandler<SortKey>;
  }
}

/** `<th data-bind="sortBy: 'name'">Name</th>` in a table's header slot turns the heading into a button that sorts. */
ko.bindingHandlers.sortBy = {
  init(heading: HTMLElement, valueAccessor, _bindings, _data, context) {
    const { $sort: sort } = context as { $sort?: Observable<Sort | undefined> };
    if (!sort) throw new Error('sortBy works only on a <th> inside the header slot of a <data-table>.');
    const key = valueAccessor();
    const order = () => (sort()?.key !== key ? undefined : sort()?.descending ? 'descending' : 'ascending');

    const button = Object.assign(document.createElement('button'), { type: 'button', className: 'sort-button' });
    button.append(...heading.childNodes);
    button.addEventListener('click', () => sort({ key, descending: order() === 'ascending' }));
    heading.append(button);
    ko.computed(() => (heading.ariaSort = order() ?? null), undefined, { disposeWhenNodeIsRemoved: heading });
  },
};
