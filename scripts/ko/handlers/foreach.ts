import { allBindingsFor } from '../binding/node-bindings';
import { bindingHandlers } from '../binding/registry';
import type { BindingHandler } from '../binding/types';
import { peekObservable, unwrap } from '../reactive/identify';
import type { Untyped } from '../reactive/types';
import { nativeTemplateEngine } from '../templates/engine';
import type { BindingTemplateOptions } from '../templates/types';

const PASSED_ON = [
  'as',
  'key',
  'noChildContext',
  'includeDestroyed',
  'afterAdd',
  'afterRender',
  'afterMove',
  'beforeMove',
  'beforeRemove',
] as const;

/** Turns an array, or an object with `data` and options, into the options of the `template` binding. */
function makeTemplateValueAccessor(value: () => unknown): () => BindingTemplateOptions {
  return () => {
    const given = value();
    // Peeked: the list itself follows the array, without this binding running again.
    const peeked: Untyped = peekObservable(given);
    const templateEngine = nativeTemplateEngine.instance;
    if (!peeked || typeof peeked.length === 'number') return { foreach: given, templateEngine };
    unwrap(given);
    const options: BindingTemplateOptions = { foreach: peeked.data, templateEngine };
    for (const name of PASSED_ON) options[name] = peeked[name];
    return options;
  };
}

/** Repeats the content for each item. It goes through the `template` binding, which plugins wrap. */
export const foreach: BindingHandler<unknown, Node> & { makeTemplateValueAccessor: typeof makeTemplateValueAccessor } =
  {
    makeTemplateValueAccessor,
    init(node, value, allBindings, viewModel, context) {
      const { template } = bindingHandlers;
      const options = foreach.makeTemplateValueAccessor(value);
      return template.init(node, options, allBindingsFor(template.init, allBindings), viewModel, context);
    },
    update(node, value, allBindings, viewModel, context) {
      const { template } = bindingHandlers;
      const options = foreach.makeTemplateValueAccessor(value);
      template.update(node, options, allBindingsFor(template.update, allBindings), viewModel, context);
    },
  };
