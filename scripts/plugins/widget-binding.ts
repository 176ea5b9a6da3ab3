import ko, { type BindingContext, type BindingHandler } from 'knockout';
import { reportFailure } from './report-failure';
import { changedOptions, snapshot, toOptions, unwrapOptions, type Bag, type WidgetOptions } from './binding-options';

/** What a widget gets from the binding that holds it. */
export interface WidgetHost<Options, Library> {
  readonly element: HTMLElement;
  readonly context: BindingContext;
  /** What `load` gave. */
  readonly library: Library;
  /** Aborts just before this instance is destroyed: pass it to `addEventListener`. */
  readonly signal: AbortSignal;
  /** Writes the widget's state back to the options that are writable observables. */
  write(values: Partial<Options>): void;
}

export interface WidgetDefinition<Options, Instance, Library = undefined> {
  /** The option that a bare value stands for, as in `modal: isOpen`. */
  primary?: keyof Options & string;
  defaults?: Partial<Options>;
  /** Fetches the widget's script when a binding is applied. Without it, the widget is created at once. */
  load?(): Promise<Library>;
  create(element: HTMLElement, options: Options, host: WidgetHost<Options, Library>): Instance;
  /** Applies changed options. When it is missing or returns `false`, the widget is destroyed and created again. */
  update?(instance: Instance, changed: Partial<Options>): boolean | void;
  /** For each DOM event on the element, the options to write back. */
  events?: Record<string, (instance: Instance, event: Event) => Partial<Options>>;
  destroy(instance: Instance): void;
}

/** `Bare` is the type of the primary option. `options` holds the defaults for every use of the binding. */
export interface WidgetHandler<Options, Instance, Bare = never> extends BindingHandler<
  WidgetOptions<Options, Instance> | Bare
> {
  init: NonNullable<BindingHandler<WidgetOptions<Options, Instance> | Bare>['init']>;
  options: Partial<Options>;
}

/** Keeps one widget in step with its options, and returns the function that ends it. */
function runWidget<Options, Instance, Library>(
  definition: WidgetDefinition<Options, Instance, Library>,
  place: Pick<WidgetHost<Options, Library>, 'element' | 'context' | 'library'>,
  readOptions: () => Bag,
): () => void {
  const given = ko.pureComputed(readOptions);
  const wanted = ko.pureComputed(() => unwrapOptions(given()));
  /** What the widget already knows, so that its own news is not told back to it. */
  let applied: Bag = wanted.peek();
  let live: { instance: Instance; ending: AbortController } | undefined;

  // Not `wanted.peek()`: that lags behind while updates are batched or deferred.
  const catchUp = (): void => update(ko.ignoreDependencies(() => unwrapOptions(given())));
  const handOut = (instance?: Instance): void => (given.peek()['widget'] as (value?: Instance) => void)?.(instance);

  function write(values: Partial<Options>): void {
    for (const [name, value] of Object.entries(values)) {
      const target = given.peek()[name];
      if (!ko.isWritableObservable(target)) continue;
      applied = { ...applied, [name]: snapshot(value) };
      target(value);
    }
    // A writable computed may have refused or adjusted the value.
    if (live) catchUp();
  }

  function create(): void {
    const ending = new AbortController();
    const { signal } = ending;
    const host = { ...place, signal, write: (values: Partial<Options>) => void (signal.aborted || write(values)) };
    const instance = definition.create(place.element, { ...applied } as Options, host);
    live = { instance, ending };
    for (const [type, read] of Object.entries(definition.events ?? {})) {
      place.element.addEventListener(type, (event) => write(read(instance, event)), { signal });
    }
    handOut(instance);
  }

  function destroy(): void {
    if (!live) return;
    const { instance, ending } = live;
    live = undefined;
    ending.abort();
    definition.destroy(instance);
  }

  function update(options: Bag): void {
    const changed = changedOptions(applied, options);
    applied = options;
    if (!live || Object.keys(changed).length === 0) return;
    if (definition.update && definition.update(live.instance, changed as Partial<Options>) !== false) return;
    destroy();
    create();
  }

  create();
  const updates = wanted.subscribe(update);
  // Creating the widget, or handing it out, may have changed an option.
  catchUp();
  return () => {
    updates.dispose();
    destroy();
    handOut(undefined);
  };
}

/** Makes a binding from a third-party widget. */
export function widgetBinding<Options extends object, Instance, Library = undefined, Bare = never>(
  definition: WidgetDefinition<Options, Instance, Library>,
): WidgetHandler<Options, Instance, Bare> {
  const handler: WidgetHandler<Options, Instance, Bare> = {
    options: { ...definition.defaults },
    init(element: HTMLElement, value, _allBindings, _viewModel, context) {
      const readOptions = (): Bag => ({ ...handler.options, ...toOptions(value(), definition.primary) });
      let isRemoved = false;
      let stop: (() => void) | undefined;
      const start = (library: Library): void => {
        if (isRemoved) return;
        stop = ko.ignoreDependencies(() => runWidget(definition, { element, context, library }, readOptions));
        if (isRemoved) stop();
      };
      ko.utils.domNodeDisposal.addDisposeCallback(element, () => {
        isRemoved = true;
        ko.ignoreDependencies(() => stop?.());
      });

      if (!definition.load) return start(undefined as Library);
      const failed = (error: unknown): void =>
        reportFailure(`The widget on <${element.localName}> did not start`, error);
      definition.load().then(start).catch(failed);
    },
  };
  return handler;
}
