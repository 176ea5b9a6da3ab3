import ko from 'knockout';
import { registerComponents } from 'southpaw/loader';
import manifest from 'southpaw/manifest';

declare function afterEach(hook: () => void): void;

export interface Mounted<ViewModel> {
  /** The component's own element, which holds its template. */
  element: HTMLElement;
  viewModel: ViewModel;
}

const hosts = new Set<HTMLElement>();
let isRegistered = false;

afterEach(unmount);

/** Removes whatever is mounted, and disposes of its view models. It runs by itself after each test. */
export function unmount(): void {
  for (const host of hosts) ko.removeNode(host);
  hosts.clear();
}

/**
 * Binds markup to `data` in the document, with the app's components registered, and gives the element around it.
 * Resolves once every component in it shows, and rejects if one fails before that.
 */
export async function mountMarkup(markup: string, data: object = {}): Promise<HTMLElement> {
  if (!isRegistered) registerComponents(manifest);
  isRegistered = true;

  const host = document.body.appendChild(document.createElement('div'));
  hosts.add(host);
  // The event below does not fire for an empty element.
  ko.utils.setHtml(host, markup || ' ');
  host.setAttribute('data-bind', 'descendantsComplete: $mounted');

  const { onError } = ko.components;
  try {
    await new Promise((resolve, reject) => {
      ko.components.onError = ({ error }) => reject(error);
      ko.applyBindings(data, host, (context) => Object.assign(context, { $mounted: resolve }));
    });
  } finally {
    ko.components.onError = onError;
  }
  return host;
}

/** Shows a component by its name, or a page by a name such as `page:/orders`, with `params`. */
export async function mount<ViewModel = unknown>(name: string, params: object = {}): Promise<Mounted<ViewModel>> {
  const element = (await mountMarkup(markupFor(name, params), { name, params })).firstElementChild as HTMLElement;
  return { element, viewModel: ko.components.mountedOn(element)?.viewModel as ViewModel };
}

/** A component gets its own element, which its style sheet may select. */
function markupFor(name: string, params: object): string {
  if (name.includes(':') || !(name in manifest.components || ko.components.isRegistered(name))) {
    return '<div data-bind="component: { name: name, params: params }"></div>';
  }
  const element = document.createElement(name);
  const pairs = Object.keys(params)
    .map((key) => JSON.stringify(key))
    .map((key) => `${key}: params[${key}]`);
  element.setAttribute('params', pairs.join(', '));
  return element.outerHTML;
}
