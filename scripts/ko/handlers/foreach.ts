import { allBindingsFor } from '../binding/node-bindings';
import { bindingHandlers } from '../binding/registry';
import type { BindingHandler } from '../binding/types';
import { peekObservable, unwrap } from '../reactive/identify';
import type { Untyped } from '../reactive/types';
import { nativeTemplateEngine } from '../templates/engine';
import type { BindingTemplateOptions } from '../templates/types';

const PASSED_ON: Array<keyof BindingTemplateOptions> = [
  'as',
  'key',
  'noChildContext',
  'includeDestroyed',
  'afterAdd',
  'afterRender',
  'afterMove',
  'beforeMove',
  'beforeRemove',
];

/** Turns an array, or an object with `data` and options, into the options of the `template` binding. */
function asTemplateOptions(value: () => unknown): () => BindingTemplateOptions {
  return () => {
    const given = value();
    // Peeked: the list itself follows the array, without this binding running again.
    const peeked: Untyped = peekObservable(given);
    const templateEngine = nativeTemplateEngine.instance;
    if (!peeked || typeof peeked.length === 'number') return { foreach: given, templateEngine };
    unwrap(given);
    const settings = Object.fromEntries(PASSED_ON.map((name) => [name, peeked[name]]));
    return { foreach: peeked.data, ...settings, templateEngine };
  };
}

function throughTemplate(step: 'init' | 'update'): BindingHandler<unknown, Node>['init'] {
  return (node, value, allBindings, viewModel, context) => {
    const { template } = bindingHandlers;
    return template[step](
      node,
      asTemplateOptions(value),
      allBindingsFor(template[step], allBindings),
      viewModel,
      context,
    );
  };
}

/** Repeats the content for each item. It goes through the `template` binding, which plugins wrap. */
export const foreach: BindingHandler<unknown, Node> = {
  init: throughTemplate('init'),
  update: throughTemplate('update'),
};
