import { KEYED, plainChildContext, toContext, watchContext } from '../binding/context';
import type { BindingHandler } from '../binding/types';
import { unwrap } from '../reactive/identify';
import { showWhile, type Condition } from './conditional';

/** Shows the content, with the value as its `$data`, while the value is truthy. */
export const withBinding: BindingHandler<unknown, Node> = {
  init(node, value, allBindings, _viewModel, context) {
    const as = allBindings?.get('as');
    const noChildContext = allBindings?.get('noChildContext');
    const outer = toContext(context);
    const aliasOnly = as && noChildContext;
    // Such content stays, and its context follows the value. Otherwise each change renders it again, in a new context.
    const follows = aliasOnly || outer[KEYED];
    const rowChanged = outer[KEYED] && watchContext(outer);
    let raw: unknown;
    let data: unknown;
    const condition: Condition = {
      test: () => (data = unwrap((raw = value()))),
      contextFor: (parent) =>
        (!as && plainChildContext(parent, raw)) ||
        parent.createChildContext(typeof data === 'function' ? data : follows ? value : raw, {
          as,
          noChildContext,
          exportDependencies: !follows,
        }),
      isOutdated: () => !aliasOnly && !(rowChanged && rowChanged()),
    };
    return showWhile(node, 'with', condition, allBindings, outer);
  },
};
