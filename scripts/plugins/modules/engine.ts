import ko, { type Observable } from 'knockout';
import { reportFailure } from '../report-failure';
import { fetchFrom } from './fetching';

/** Stands in while a template is on its way: a row with no nodes at all would lose its place. */
const PENDING = 'template pending';

interface Fetched {
  text: Observable<string | undefined>;
  /** Dropped on failure, so that the next use asks again. */
  request?: Promise<void>;
}

const fetched = new Map<string, Fetched>();
const guardedCallbacks = new WeakSet<object>();

function entryFor(name: string): Fetched {
  const key = JSON.stringify([engine.defaultPath, name, engine.defaultSuffix]);
  const entry = fetched.get(key) ?? { text: ko.observable<string>() };
  fetched.set(key, entry);
  return entry;
}

/** Resolves once the template can be rendered: at once, if the page has an element of that id. */
export async function loadTemplate(name: string, page: Document): Promise<void> {
  if (page.getElementById(name)) return;
  const entry = entryFor(name);
  const { defaultPath, defaultSuffix } = engine;
  const request = (entry.request ??= fetchFrom(defaultPath, name, { plugin: 'text!', suffix: defaultSuffix }).then(
    ({ module }) => void entry.text(String(module)),
  ));
  try {
    await request;
  } catch (error) {
    if (entry.request === request) entry.request = undefined;
    throw error;
  }
}

/** `afterRender` is for the template, not for what stands in for it. */
function skipWhilePending(options: { afterRender?: (nodes: Node[], ...rest: unknown[]) => void }): void {
  const { afterRender } = options;
  if (!afterRender || guardedCallbacks.has(afterRender)) return;
  options.afterRender = (nodes, ...rest) => {
    if (!(nodes.length === 1 && nodes[0].nodeValue === PENDING)) afterRender(nodes, ...rest);
  };
  guardedCallbacks.add(options.afterRender);
}

const native = ko.nativeTemplateEngine.prototype;

/** The native engine, but for one thing: a name that is no element's id is fetched through `text!`. */
export const engine = Object.assign(new ko.nativeTemplateEngine(), {
  defaultPath: 'app/templates',
  defaultSuffix: '.tmpl.html',
});

engine.makeTemplateSource = (template, page) => {
  if (typeof template !== 'string' || (page ?? document).getElementById(template)) {
    return native.makeTemplateSource.call(engine, template, page);
  }
  const entry = entryFor(template);
  if (!entry.request) {
    loadTemplate(template, page ?? document).catch((error) => reportFailure(`Template "${template}" did not load`, error));
  }
  // Reading the observable is what renders the template again when it arrives.
  return { text: () => entry.text() ?? `<!--${PENDING}-->`, data: () => undefined, isPending: !entry.text.peek() } as never;
};

engine.renderTemplateSource = (source, context, options, page) => {
  if ('isPending' in source && source.isPending && options) skipWhilePending(options as never);
  return native.renderTemplateSource.call(engine, source, context, options, page);
};
