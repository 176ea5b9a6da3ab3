import { bindingHandlers } from '../binding/registry';
import type { BindingHandler } from '../binding/types';
import { unwrap } from '../reactive/identify';

/** Disables the element while the value is truthy. It goes through `enable`, which apps replace. */
export const disable: BindingHandler<unknown, HTMLButtonElement> = {
  update(element, value) {
    bindingHandlers.enable.update(element, () => !unwrap(value()));
  },
};
