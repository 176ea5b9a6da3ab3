import ko, { type BindingHandler } from 'knockout';
import { type Readable, toOptions } from '../binding-options';
import type { RowOptions } from './rows';
import { VirtualList } from './virtual-list';

export { type Viewport, viewportOf } from './viewport';

type Items = readonly unknown[] | null | undefined;

export interface VirtualListOptions extends RowOptions {
  data: Items | Readable<Items>;
  /** An item, or an observable of one. Its row is scrolled into view whenever it is set, and stays in the page. */
  scrollTo?: unknown;
  /** An item or an array of items, perhaps observable, whose rows stay in the page. */
  keep?: unknown;
}

/** As `foreach`, but only the rows near the view are in the page. */
const virtualList: ko.BindingHandlers['virtualList'] = {
  init(node: Node, value, _allBindings, _viewModel, context) {
    const list = new VirtualList(node, context);
    ko.utils.domNodeDisposal.addDisposeCallback(node, () => list.dispose());
    const options = ko.pureComputed(() => toOptions(value(), 'data') as unknown as VirtualListOptions);
    const follow = (action: () => void): unknown => ko.computed(action, undefined, { disposeWhenNodeIsRemoved: node });

    const show = (): void => {
      const { data, key, as, scrollTo, keep } = options();
      const items = ko.unwrap(data) ?? [];
      if (!Array.isArray(items)) throw new TypeError('virtualList needs an array, or { data } with an array.');
      const kept = [ko.unwrap(scrollTo), ...[ko.unwrap(keep)].flat()].filter(
        (item) => item !== undefined && item !== null,
      );
      ko.ignoreDependencies(() => list.show({ items, key, as, kept }));
    };
    follow(show);

    // Compared by identity, so that a change in another option does not scroll.
    const target = ko.pureComputed(() => options().scrollTo);
    target.equalityComparer = Object.is;
    follow(() => {
      const item = ko.unwrap(target());
      if (item === undefined || item === null) return;
      // A page does not open scrolled down to one of its lists.
      if (ko.computedContext.isInitial() && list.isOffPage()) return;
      ko.ignoreDependencies(() => {
        // This may be the first of the two to hear of the item.
        show();
        list.scrollTo(item);
      });
    });
    return { controlsDescendantBindings: true };
  },
};

declare module 'knockout' {
  interface BindingHandlers {
    virtualList: BindingHandler<VirtualListOptions | VirtualListOptions['data']>;
  }
}

ko.bindingHandlers.virtualList = virtualList;
ko.virtualElements.allowedBindings.virtualList = true;
