import type { Collapse } from 'bootstrap';
import ko from 'knockout';
import { bootstrapBinding } from './bootstrap-binding';
import { toOptions, type Readable } from '../binding-options';
import { skipTransition, Transitions, type Openable } from './transitions';

export type CollapseOptions = Partial<Pick<Collapse.Options, 'parent'>> & Openable;

/** Bootstrap's collapse, expanded while `open` is truthy. */
export const collapse = bootstrapBinding<CollapseOptions, Collapse, Readable<unknown> | boolean>({
  primary: 'open',
  live: ['open'],
  control({ open, ...options }, host) {
    const { element } = host;
    const instance = host.library.Collapse.getOrCreateInstance(element, { ...options, toggle: false });
    const transitions = new Transitions('collapse', instance, host, element.classList.contains('show'));
    if (open !== undefined) transitions.request(Boolean(open));
    return {
      instance,
      update: (changed) => transitions.request(Boolean(changed.open)),
      destroy() {
        skipTransition(element);
        instance.dispose();
      },
    };
  },
});

const start = collapse.init;
collapse.init = (element: HTMLElement, value, ...rest) => {
  // The first state must not wait for Bootstrap's script, or closed content would flash.
  const options = toOptions(value(), 'open');
  element.classList.add('collapse');
  if ('open' in options) element.classList.toggle('show', Boolean(ko.unwrap(options['open'])));
  return start(element, value, ...rest);
};
