import type * as Bootstrap from 'bootstrap';
import { toOptions, type Bag } from '../binding-options';
import { widgetBinding, type WidgetHandler, type WidgetHost } from '../widget-binding';

export type BootstrapHost<Options> = WidgetHost<Options, typeof Bootstrap>;

/** One of Bootstrap's components, with what it takes to drive it from options. */
export interface Controller<Options, Instance> {
  readonly instance: Instance;
  /** Applies changes to the options that can change in place. */
  update(changed: Partial<Options>): void;
  destroy(): void;
}

/** Makes a binding that fetches Bootstrap's script. A change to an option that is not `live` makes a new instance. */
export function bootstrapBinding<Options extends object, Instance extends object, Bare>(definition: {
  primary: keyof Options & string;
  live: (keyof Options)[];
  /** Runs at once, for what cannot wait for the script. The options are still wrapped. */
  prepare?(element: HTMLElement, options: Bag): void;
  control(options: Options, host: BootstrapHost<Options>): Controller<Options, Instance>;
}): WidgetHandler<Options, Instance, Bare> {
  const controllers = new WeakMap<Instance, Controller<Options, Instance>>();
  const handler = widgetBinding<Options, Instance, typeof Bootstrap, Bare>({
    primary: definition.primary,
    load: () => import('bootstrap'),
    create(_element, options, host) {
      // Bootstrap would take `undefined` for a value, and refuse its type.
      const defined = Object.entries(options).filter(([, value]) => value !== undefined);
      const controller = definition.control(Object.fromEntries(defined) as Options, host);
      controllers.set(controller.instance, controller);
      return controller.instance;
    },
    update(instance, changed) {
      if (!Object.keys(changed).every((name) => definition.live.includes(name as keyof Options))) return false;
      controllers.get(instance)?.update(changed);
    },
    destroy: (instance) => controllers.get(instance)?.destroy(),
  });
  const { init } = handler;
  handler.init = (element: HTMLElement, value, ...rest) => {
    definition.prepare?.(element, toOptions(value(), definition.primary));
    return init(element, value, ...rest);
  };
  return handler;
}
