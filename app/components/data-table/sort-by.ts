import ko, { type BindingHandler } from 'knockout';
import type { SortKey } from './sorting';
import type { SortState } from './view';

declare module 'knockout' {
  interface BindingHandlers {
    sortBy: BindingHandler<SortKey>;
  }
}

/** `<th data-bind="sortBy: 'name'">Name</th>` in a table's header slot turns the heading into a button that sorts. */
ko.bindingHandlers.sortBy = {
  init(heading: HTMLTableCellElement, valueAccessor, _bindings, _data, context) {
    const { $sort: sort } = context as { $sort?: SortState };
    if (!sort) throw new Error('sortBy works only on a <th> inside the header slot of a <data-table>.');
    const key = valueAccessor();
    if (typeof key === 'function') sort.columns.push({ key, name: `column${heading.cellIndex + 1}` });
    ko.utils.domNodeDisposal.addDisposeCallback(heading, () => sort.columns.remove((column) => column.key === key));
    const order = () => (sort()?.key !== key ? undefined : sort()?.descending ? 'descending' : 'ascending');

    const button = Object.assign(document.createElement('button'), { type: 'button', className: 'sort-button' });
    button.append(...heading.childNodes);
    button.addEventListener('click', () => sort({ key, descending: order() === 'ascending' }));
    heading.append(button);
    ko.computed(() => (heading.ariaSort = order() ?? null), undefined, { disposeWhenNodeIsRemoved: heading });
  },
};
