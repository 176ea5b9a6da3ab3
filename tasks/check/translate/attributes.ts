import { distance } from 'fastest-levenshtein';
import { NO_ROUTE_ADVICE } from '../facts/routes';
import type { Range } from '../findings';
import { stringIn } from '../literals';
import { type ElementNode, rangeOf, slice, type Snippet } from '../markup';
import { bindingNames } from './bindings';
import type { Bindings } from './built-ins';
import { checkInterpolation } from './interpolation';
import { report, type Site } from './site';
import { optionsOf, placeOf } from './value';

/** The name that the browser reads in `data-bind"text: a"` or `data-bind:"text: a"`. */
const LACKS_EQUALS = /^data-bind:?["']/;

/** Checks an element's attributes, but for its bindings and params. */
export function checkAttributes(site: Site, { attributes }: ElementNode, bindings: Bindings | undefined): void {
  if (!site.faults) return;
  for (const [name, attribute] of attributes) {
    if (name === 'data-bind' || name === 'params') continue;
    checkInterpolation(site, attribute);
    if (!isMisspelledDataBind(site, name, attribute.text)) continue;
    const cause = `"${name.split(/["']/)[0]}" binds nothing.`;
    const remedy = LACKS_EQUALS.test(name) ? 'Put "=" after data-bind.' : { replacement: 'data-bind' };
    report(site, 'misspelled-attribute', attribute.name, cause, remedy);
  }

  const written = attributes.get('href');
  if (written && !written.text.includes('{{')) checkLink(site, written, rangeOf(written));
  const bound = optionsOf(bindings?.get('attr'))?.get('href');
  const text = stringIn(bound?.node);
  if (bound && text) checkLink(site, { text, offsetOf: (index) => placeOf(bound).start + 1 + index }, placeOf(bound));
}

/** `data-kind="a"` is as close to the name, so the value must start with a binding too. */
function isMisspelledDataBind(site: Site, name: string, value: string): boolean {
  if (LACKS_EQUALS.test(name)) return true;
  if (distance(name, 'data-bind') > 2 && !/^(bind|ko-bind|data-bindings?)$/.test(name)) return false;
  const key = /^[\s{'"]*(\w+)['"]?\s*:/.exec(value)?.[1];
  return !!key && bindingNames(site).includes(key);
}

/** Reports a literal `#/...` address that would show the not-found page. */
function checkLink(site: Site, href: Snippet, place: Range): void {
  const { routes } = site.app;
  if (!href.text.startsWith('#/') || !routes || routes.has(href.text)) return;
  const [path] = href.text.slice(1).split(/[?#]/);
  const meant = routes.closestTo(path);
  const remedy = meant
    ? { replacement: `#${meant}`, range: rangeOf(slice(href, 0, path.length + 1)) }
    : NO_ROUTE_ADVICE;
  report(site, 'unknown-route', place, `No route matches "#${path}".`, remedy);
}
