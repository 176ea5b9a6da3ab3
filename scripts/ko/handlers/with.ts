import { contentContext, plainChildContext, type Context } from '../binding/context';
import { isRowRefresh } from '../binding/effect';
import type { BindingHandler } from '../binding/types';
import { unwrap } from '../reactive/identify';
import { showWhile } from './conditional';

/** Shows the content, with the value as its `$data`, while the value is truthy. */
export const withBinding: BindingHandler<unknown, Node> = {
  init(node, value, allBindings, _viewModel, context) {
    const as = allBindings?.get('as');
    const settings = { as, noChildContext: allBindings?.get('noChildContext') };
    // Such content stays, and its context follows the value. Otherwise each change renders it again, in a new context.
    const aliasOnly = as && settings.noChildContext;
    let data: unknown;

    const test = (): unknown => {
      data = unwrap(value());
      return data;
    };
    const contextFor = (parent: Context): Context => {
      const isFunction = typeof data === 'function';
      const readData = isFunction ? (data as () => unknown) : value;
      if (aliasOnly) return parent.createChildContext(readData, settings);
      // The expression is evaluated a second time, as in Knockout.
      const raw = isFunction ? data : value();
      const plain = !as && plainChildContext(parent, raw);
      return plain || contentContext(parent, isFunction ? data : () => raw, readData, settings);
    };
    const isOutdated = (): boolean => !aliasOnly && !isRowRefresh();
    return showWhile(node, 'with', { test, contextFor, isOutdated }, allBindings, context);
  },
};
