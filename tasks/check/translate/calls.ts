import { htmlTagNames } from 'html-tag-names';
import { stringIn } from '../literals';
import type { ElementNode } from '../markup';
import { didYouMean } from '../suggest';
import type { Bindings } from './built-ins';
import type { Call } from './components';
import type { Site } from './site';
import { isFullyKnown, optionsOf, readPairs, readValue, startOf, type Value } from './value';

/** Which component an element shows, and with what. `unknown` if it shows one that the checker cannot name. */
export function findCall(site: Site, element: ElementNode, bindings: Bindings): Call | 'unknown' | undefined {
  if (bindings.has('component')) return fromBinding(site, bindings.get('component'));
  const { tag, offset } = element;
  if (!tag || !element.isHtml || htmlTagNames.includes(tag)) return undefined;

  const { app, findings } = site;
  const component = app.component(tag);
  if (!component) {
    if (app.elements.has(tag)) return undefined;
    const remedy = 'Add a folder for it, or declare a web component in HTMLElementTagNameMap.';
    const names = [...app.componentNames, ...app.elements];
    findings?.report(offset + 1, `Unknown component <${tag}>.${didYouMean(tag, names, remedy)}`);
    return 'unknown';
  }
  if (element.looksSelfClosed && element.children.some(child => !('content' in child) || child.content.text.trim())) {
    findings?.report(offset + 1, `In HTML <${tag} /> stays open, and swallows what follows. Write <${tag}></${tag}>.`);
  }
  const attribute = element.attributes.get('params');
  const pairs = attribute ? readPairs(site, attribute) : [];
  const params = pairs?.map(({ key, offset: keyOffset, source }) => {
    if (!source) findings?.report(keyOffset, `The param "${key}" needs a value, as in "${key}: ${key}".`);
    return { key, offset: keyOffset, value: source && readValue(site, source) };
  });
  return { component, offset: offset + 1, params, wrapsParams: true };
}

function fromBinding({ app, findings }: Site, value: Value | undefined): Call | 'unknown' {
  const options = optionsOf(value);
  const nameValue = options ? options.get('name') : value;
  const name = stringIn(nameValue?.node);
  if (name === undefined) return 'unknown';
  const offset = startOf(nameValue!);
  const component = app.component(name);
  if (!component) {
    findings?.report(
      offset,
      `Unknown component "${name}".${didYouMean(name, app.componentNames, 'Add a folder for it.')}`,
    );
    return 'unknown';
  }
  const given = options?.get('params');
  const params = [...(optionsOf(given) ?? [])].map(([key, param]) => ({
    key,
    offset: startOf({ ...param, node: param.node.parent as Value['node'] }),
    value: param,
  }));
  return { component, offset, params: !given || isFullyKnown(given) ? params : undefined, wrapsParams: false };
}
