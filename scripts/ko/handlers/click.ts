import { allBindingsFor } from '../binding/node-bindings';
import { bindingHandlers } from '../binding/registry';
import type { BindingHandler } from '../binding/types';
import { BoundListener, event } from './event';

const stockEventInit = event.init;

/** Short for `event: { click }`, so a plugin that wraps `event` gets clicks too. */
export const click: BindingHandler<() => unknown, Element> = {
  init(element, value, allBindings, viewModel, context) {
    const { init } = bindingHandlers.event;
    if (init !== stockEventInit)
      return init(element, () => ({ click: value() }), allBindingsFor(init, allBindings), viewModel, context);
    // Fast path: the same listener, without the object. The value is read so that a mistake shows now, not on a click.
    value();
    new BoundListener(element, 'click', value, allBindings, context).listen();
  },
};
