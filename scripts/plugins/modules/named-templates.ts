import ko, { type BindingHandler } from 'knockout';
import { isInPage, isPending, resolveTemplate } from './templates';

// Names are resolved on their way to the native engine. An engine of our own would take every template off its fast path.

interface RenderOptions {
  name?: unknown;
  templateEngine?: unknown;
  afterRender?(nodes: Node[], data: unknown): void;
}

function fetchingName(name: unknown, place: Node): (...args: unknown[]) => unknown {
  return (...args) =>
    resolveTemplate(typeof name === 'function' && !ko.isObservable(name) ? name(...args) : ko.unwrap(name), place);
}

/** `afterRender` is for the template, not for what stands in for it. */
function guarded(options: RenderOptions): RenderOptions {
  const afterRender = (nodes: Node[], data: unknown): void =>
    void (isPending(nodes) || options.afterRender?.(nodes, data));
  return options.afterRender ? { ...options, afterRender } : options;
}

function mayNeedFetching({ name, templateEngine }: RenderOptions, place: Node): boolean {
  if (templateEngine) return false;
  return typeof name === 'function' || (typeof name === 'string' && name !== '' && !isInPage(name, place));
}

/** Makes the `template` binding and `ko.renderTemplate` fetch the templates that the page does not have. */
export function fetchNamedTemplates(): void {
  const handler: BindingHandler = ko.bindingHandlers.template;
  const { update } = handler;
  handler.update = function (node: Node, value, ...rest) {
    const given: unknown = value();
    const unwrapped = ko.unwrap(given);
    const options = (typeof unwrapped === 'string' ? { name: unwrapped } : (unwrapped ?? {})) as RenderOptions;
    const passed = mayNeedFetching(options, node)
      ? { ...guarded(options), name: fetchingName(options.name, node) }
      : given;
    update?.call(this, node, () => passed, ...rest);
  };

  const render = ko.renderTemplate as (...args: unknown[]) => unknown;
  function renderTemplate(
    name: unknown,
    data: unknown,
    options?: RenderOptions,
    target?: Node | Node[],
    ...rest: unknown[]
  ): unknown {
    const place = [target].flat()[0] ?? document;
    if (!mayNeedFetching({ ...options, name }, place)) return render(name, data, options, target, ...rest);
    return render(fetchingName(name, place), data, guarded(options ?? {}), target, ...rest);
  }
  Object.assign(ko, { renderTemplate });
}
