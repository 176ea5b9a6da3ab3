import type { Collapse } from 'bootstrap';
import ko from 'knockout';
import { bootstrapBinding } from './bootstrap-binding';
import type { Readable } from '../binding-options';
import { skipTransition, Transitions, type Openable } from './transitions';

export type CollapseOptions = Partial<Pick<Collapse.Options, 'parent'>> & Openable;

/** Bootstrap's collapse, expanded while `open` is truthy. */
export const collapse = bootstrapBinding<CollapseOptions, Collapse, Readable<unknown> | boolean>({
  primary: 'open',
  live: ['open'],
  // Closed content would otherwise show until the script arrives.
  prepare(element, options) {
    element.classList.add('collapse');
    if ('open' in options) element.classList.toggle('show', Boolean(ko.unwrap(options['open'])));
  },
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
