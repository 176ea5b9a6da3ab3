import { bindingHandlers } from '../binding/registry';
import type { BindingHandler } from '../binding/types';
import { unwrap } from '../reactive/identify';

/** Hides the element while the value is truthy. It goes through `visible`, which apps replace. */
export const hidden: BindingHandler<unknown, HTMLElement> = {
  update(element, value) {
    bindingHandlers.visible.update(element, () => !unwrap(value()));
  },
};
