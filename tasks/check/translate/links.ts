import { stringIn } from '../literals';
import type { ElementNode } from '../markup';
import { didYouMean } from '../suggest';
import type { Bindings } from './built-ins';
import type { Site } from './site';
import { optionsOf, startOf } from './value';

/** Reports a literal `#/...` address, as an attribute or in `attr`, that would show the not-found page. */
export function checkLinks(site: Site, { attributes }: ElementNode, bindings: Bindings | undefined): void {
  const written = attributes.get('href');
  if (written && !written.text.includes('{{')) checkLink(site, written.text, written.offsetOf(0));
  const bound = optionsOf(bindings?.get('attr'))?.get('href');
  if (bound) checkLink(site, stringIn(bound.node) ?? '', startOf(bound));
}

function checkLink({ app: { routes }, findings }: Site, href: string, offset: number): void {
  if (!href.startsWith('#/') || !routes || routes.has(href)) return;
  const [address] = href.split('?');
  const given = address.split('/');
  const withGivenValues = (route: string): string =>
    `#${route}`
      .split('/')
      .map((segment, index) => (/^[[:]/.test(segment) ? (given[index] ?? segment) : segment))
      .join('/');
  const remedy = didYouMean(
    address,
    routes.paths.map(withGivenValues),
    'Add a page folder for it, or a route in app/boot/routes.ts.',
  );
  findings?.report(offset, `No route matches "${address}".${remedy}`);
}
