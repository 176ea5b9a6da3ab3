import { htmlTagNames } from 'html-tag-names';
import { stringIn } from '../literals';
import type { ElementNode } from '../markup';
import { isServerPage } from '../markup/server-code';
import { suggest } from '../suggest';
import type { Bindings } from './built-ins';
import type { Call } from './components';
import { readPairs, readValue } from './read';
import { report, type Site } from './site';
import { insideQuotes, isFullyKnown, optionsOf, placeOf, placeOfKey, type Value } from './value';

/** Which component an element shows, and with what. `unknown` if it shows one that the checker cannot name. */
export function findCall(site: Site, element: ElementNode, bindings: Bindings): Call | 'unknown' | undefined {
  if (bindings.has('component')) return fromBinding(site, bindings.get('component'));
  const { tag } = element;
  if (!tag || !element.isHtml || htmlTagNames.includes(tag)) return undefined;

  const { pairing, vocabulary } = site.app;
  const component = pairing.components.get(tag);
  if (!component && vocabulary.hasElement(tag) && !element.attributes.has('params')) return undefined;
  if (!component && !vocabulary.hasElement(tag)) {
    const remedy = suggest(tag, [...pairing.components.keys(), ...vocabulary.elements], adviceFor(site));
    // A server has tags of its own, such as <asp:Panel> and <environment>.
    if (isServerPage(site.template.file) && typeof remedy !== 'object' && !element.attributes.has('params'))
      return undefined;
    report(site, 'unknown-component', element, `Unknown component <${tag}>.`, remedy, { group: `component ${tag}` });
    if (typeof remedy === 'object') return 'unknown';
  }
  const attribute = element.attributes.get('params');
  const pairs = attribute ? readPairs(site, attribute) : [];
  const params = pairs?.map((pair) => {
    const { key, source } = pair;
    site.app.spelling.declaredByTemplates.add(key);
    if (!source) report(site, 'syntax', pair, `The param "${key}" needs a value, as in "${key}: ${key}".`);
    return { ...pair, value: source && readValue(site, source) };
  });
  return { component, start: element.start, end: element.end, params, wrapsParams: true };
}

function adviceFor({ app }: Site): string {
  const usual = app.scripts.config.isKitApp ? 'Add a folder for it' : 'Register it';
  return `${usual}, or list it under "southpaw.elements" in ${app.scripts.config.name}.`;
}

function fromBinding(site: Site, value: Value | undefined): Call | 'unknown' {
  const options = optionsOf(value);
  const nameValue = options ? options.get('name') : value;
  const name = stringIn(nameValue?.node);
  if (!nameValue || name === undefined) return 'unknown';
  const { pairing, vocabulary } = site.app;
  const component = pairing.components.get(name);
  if (!component) {
    if (vocabulary.hasElement(name)) return 'unknown';
    const remedy = suggest(name, pairing.components.keys(), adviceFor(site), insideQuotes(nameValue));
    const group = `component ${name}`;
    report(site, 'unknown-component', placeOf(nameValue), `Unknown component "${name}".`, remedy, { group });
    return 'unknown';
  }
  const given = options?.get('params');
  const params = [...(optionsOf(given) ?? [])].map(([key, param]) => ({
    key,
    ...placeOfKey(param),
    value: param,
  }));
  return {
    component,
    ...placeOf(nameValue),
    params: !given || isFullyKnown(given) ? params : undefined,
    wrapsParams: false,
  };
}
