import { bindingHandlers } from '../binding/registry';
import type { BindingHandler } from '../binding/types';
import { peekObservable, unwrap } from '../reactive/identify';
import type { Untyped } from '../reactive/types';
import { nativeTemplateEngine } from '../templates/engine';
import type { BindingTemplateOptions } from '../templates/types';

/** Turns an array, or an object with `data` and options, into the options of the `template` binding. */
function asTemplateOptions(value: () => unknown): () => BindingTemplateOptions {
  return () => {
    const given = value();
    // Peeked: the list itself follows the array, without this binding running again.
    const peeked: Untyped = peekObservable(given);
    const templateEngine = nativeTemplateEngine.instance;
    if (!peeked || typeof peeked.length === 'number') return { foreach: given, templateEngine };
    unwrap(given);
    const { data, as, key, noChildContext, includeDestroyed, afterAdd, afterRender, afterMove, beforeMove, beforeRemove } = peeked;
    return { foreach: data, as, key, noChildContext, includeDestroyed, afterAdd, afterRender, afterMove, beforeMove, beforeRemove, templateEngine };
  };
}

/** Repeats the content for each item. It goes through the `template` binding, which plugins wrap. */
export const foreach: BindingHandler<unknown, Node> = {
  init: (node, value, ...rest) => bindingHandlers.template.init(node, asTemplateOptions(value), ...rest),
  update: (node, value, ...rest) => bindingHandlers.template.update(node, asTemplateOptions(value), ...rest),
};
