import ko, { type Observable } from 'knockout';
import { reportFailure } from '../report-failure';
import { fetchFrom } from './fetching';

/** Where named templates are fetched from. */
export const templateSettings = { defaultPath: 'app/templates', defaultSuffix: '.tmpl.html' };

interface Fetched {
  /** A detached element that holds the template, once it has arrived. */
  holder: Observable<Element | undefined>;
  /** Dropped on failure, so that the next use asks again. */
  request?: Promise<void>;
}

const fetched = new Map<string, Fetched>();

function holderOf(markup: string): Element {
  const holder = document.createElement('div');
  new ko.templateSources.anonymousTemplate(holder).text(markup);
  return holder;
}

/** Stands in while a template is on its way: a row with no nodes at all would lose its place. */
const PENDING = 'template pending';
const pendingHolder = holderOf(`<!--${PENDING}-->`);

export function isPending(nodes: Node[]): boolean {
  return nodes.length === 1 && nodes[0].nodeValue === PENDING;
}

/** Whether an element has that id, in the document or in a shadow tree around `place`. */
export function isInPage(id: string, place: Node): boolean {
  for (let root = place.getRootNode(); root instanceof ShadowRoot; root = root.host.getRootNode()) {
    if (root.getElementById(id)) return true;
  }
  return (place.ownerDocument ?? document).getElementById(id) !== null;
}

function entryFor(name: string): Fetched {
  const key = JSON.stringify([templateSettings, name]);
  const entry = fetched.get(key) ?? { holder: ko.observable<Element>() };
  fetched.set(key, entry);
  return entry;
}

/** Resolves once the template can be rendered at `place`. */
export async function loadTemplate(name: string, place: Node): Promise<void> {
  if (isInPage(name, place)) return;
  const entry = entryFor(name);
  const { defaultPath, defaultSuffix } = templateSettings;
  entry.request ??= fetchFrom(defaultPath, name, { plugin: 'text!', suffix: defaultSuffix }).then(
    ({ module }) => void entry.holder(holderOf(String(module))),
    (error: unknown) => {
      entry.request = undefined;
      throw error;
    },
  );
  return entry.request;
}

/** What to render for a template's name: the name itself if the page has it, else what was or is being fetched. */
export function resolveTemplate(name: unknown, place: Node): unknown {
  if (typeof name !== 'string' || name === '' || isInPage(name, place)) return name;
  const { holder, request } = entryFor(name);
  if (!request) loadTemplate(name, place).catch((error) => reportFailure(`Template "${name}" did not load`, error));
  // Only what waits depends on the observable: that is what renders it again on arrival.
  return holder.peek() ?? holder() ?? pendingHolder;
}
