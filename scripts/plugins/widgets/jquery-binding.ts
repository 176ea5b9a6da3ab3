/// <reference types="jquery" preserve="true" />
import { widgetBinding, type WidgetDefinition, type WidgetHandler } from '../widget-binding';

type Plugins = Record<string, (...args: unknown[]) => unknown>;

export interface JQueryWidgetDefinition<Options> extends Partial<
  Pick<WidgetDefinition<Options, JQuery>, 'primary' | 'defaults' | 'update' | 'destroy'>
> {
  /** Fetches the plugin's script. It runs once jQuery has loaded. */
  load?($: JQueryStatic): Promise<unknown> | void;
  /** For each jQuery event on the element, the options to write back. */
  events?: Record<string, (element: JQuery, event: JQuery.TriggeredEvent, ...args: never[]) => Partial<Options>>;
}

/**
 * Makes a binding that calls `$(element)[plugin](options)`, and by default `$(element)[plugin]('destroy')` at the end.
 * The instance is the jQuery object.
 */
export function jqueryBinding<Options extends object = Record<string, unknown>, Bare = never>(
  plugin: string,
  { load, events = {}, ...definition }: JQueryWidgetDefinition<Options> = {},
): WidgetHandler<Options, JQuery, Bare> {
  const call = (wrapped: JQuery, argument: unknown): void => void (wrapped as unknown as Plugins)[plugin](argument);

  return widgetBinding<Options, JQuery, JQueryStatic, Bare>({
    async load() {
      const { default: $ } = await import('jquery');
      await load?.($);
      if (plugin in $.fn) return $;
      throw new Error(`jQuery has no plugin "${plugin}". Import its script in the "load" option of jqueryBinding.`);
    },
    create(element, options, { library: $, signal, write }) {
      const wrapped = $(element);
      call(wrapped, options);
      // Through jQuery, because the events that plugins trigger never reach DOM listeners.
      for (const [type, read] of Object.entries(events)) {
        const listener = (event: JQuery.TriggeredEvent, ...args: unknown[]): void =>
          write(read(wrapped, event, ...(args as never[])));
        wrapped.on(type, listener);
        signal.addEventListener('abort', () => wrapped.off(type, listener));
      }
      return wrapped;
    },
    destroy: (wrapped) => call(wrapped, 'destroy'),
    ...definition,
  });
}
