import ko, { type BindingHandler } from 'knockout';
import { reportFailure } from '../report-failure';
import { changedOptions, toOptions, unwrapOptions, type Readable } from '../binding-options';
import { fetchFrom } from './fetching';
import { loadTemplate } from './templates';

type Name = string | null | undefined;

export interface ModuleOptions {
  /** The module's id within `baseDir`. While it is empty, nothing shows. */
  name: Name | Readable<Name>;
  /** For the constructor or the initializer. An array is spread into arguments. */
  data?: unknown;
  /** The default is the element's own markup, or else the module's name. */
  template?: Name | Readable<Name>;
  initializer?: string;
  disposeMethod?: string;
  afterRender?(nodes: Node[], instance: unknown): void;
}

/** The options, unwrapped and with the defaults filled in. */
type Wanted = Required<Pick<ModuleOptions, 'data' | 'initializer' | 'disposeMethod'>> & { name: Name; template: Name };

type Members = Record<string, unknown> | undefined;

function callIfPresent(owner: unknown, method: string, args: unknown[]): unknown {
  const member = (owner as Members)?.[method];
  return typeof member === 'function' ? member.apply(owner, args) : undefined;
}

/** A class is constructed, another function is called, and an object is initialized. */
function instantiate(module: unknown, { data, initializer }: Wanted): unknown {
  const members = module as Members;
  const exported = members?.['__esModule'] && 'default' in members ? members['default'] : module;
  const args = Array.isArray(data) ? data : data === undefined ? [] : [data];
  if (typeof exported === 'function') return exported.prototype ? Reflect.construct(exported, args) : exported(...args);
  if (exported === undefined) throw new Error('It exports nothing. Export a class, a function or an object.');
  return callIfPresent(exported, initializer, args) ?? exported;
}

/** Whatever the module's constructor ties to `ko.lifetime()` ends with the instance, as in a component. */
function start(module: unknown, wanted: Wanted): { instance: unknown; dispose(): void } {
  const lifetime = new ko.Lifetime();
  try {
    const instance = lifetime.run(() => instantiate(module, wanted));
    lifetime.own(() => void callIfPresent(instance, wanted.disposeMethod, []));
    return { instance, dispose: () => lifetime.dispose() };
  } catch (error) {
    lifetime.dispose();
    throw error;
  }
}

function hasOwnMarkup(element: Node): boolean {
  return [...ko.virtualElements.childNodes(element)].some((node) =>
    node.nodeType === Node.COMMENT_NODE
      ? /^\s*ko\s/.test(node.nodeValue!)
      : node instanceof Element || node.nodeValue?.trim(),
  );
}

/** Loads an AMD module and binds a template to it, as `$data` and `$module`. */
export const moduleBinding: BindingHandler<ModuleOptions | Name | Readable<ModuleOptions | Name>> &
  Record<'baseDir' | 'initializer' | 'disposeMethod', string> = {
  baseDir: 'app/modules',
  initializer: 'initialize',
  disposeMethod: 'dispose',

  init(element: Node, value, _allBindings, _viewModel, context) {
    const isInline = hasOwnMarkup(element);
    // An observable may hold the name, or the whole of the options.
    const given = ko.pureComputed(() => toOptions(ko.unwrap<unknown>(value()), 'name'));
    const view = ko.observable<object>({ ...(isInline ? {} : { name: '' }), if: false });
    let running: (ReturnType<typeof start> & { madeFor: Partial<Wanted> }) | undefined;
    let latest: Wanted | undefined;

    function stop(): void {
      view({ if: false });
      running?.dispose();
      running = undefined;
    }

    async function show(wanted: Wanted): Promise<void> {
      const { name, data } = wanted;
      if (!name) return stop();
      const template = wanted.template || (isInline ? undefined : name);
      const [{ module }] = await Promise.all([
        fetchFrom(moduleBinding.baseDir, name),
        template && loadTemplate(template, element),
      ]);
      if (wanted !== latest) return;
      if (!running || Object.keys(changedOptions(running.madeFor, { name, data })).length > 0) {
        stop();
        running = { ...start(module, wanted), madeFor: { name, data } };
      }
      const { afterRender } = given.peek();
      view({ ...(template ? { name: template } : {}), data: running.instance, as: '$module', afterRender });
    }

    function follow(): void {
      const { initializer, disposeMethod } = moduleBinding;
      const wanted = (latest = { initializer, disposeMethod, ...unwrapOptions(given()) } as Wanted);
      ko.ignoreDependencies(() => show(wanted)).catch((error: unknown) => {
        if (wanted !== latest) return;
        // Not the previous module: it would pass for the one asked for.
        stop();
        reportFailure(`Module "${wanted.name}" did not load`, error);
      });
    }

    ko.applyBindingAccessorsToNode(element, { template: () => view() }, context);
    ko.computed(follow, undefined, { disposeWhenNodeIsRemoved: element });
    ko.utils.domNodeDisposal.addDisposeCallback(element, () => {
      latest = undefined;
      running?.dispose();
    });
    return { controlsDescendantBindings: true };
  },
};
