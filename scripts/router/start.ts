import ko from 'knockout';
import { guardReload } from 'southpaw/loader';
import type { Manifest } from '../loader/manifest-types';
import { createLiveRegion } from './focus';
import { watchHistory } from './history';
import { watchLinks } from './links';
import { useTable } from './navigate';
import { Navigation } from './navigation';
import { registerOutlets, views } from './outlet';
import { route } from './route';
import { manageScroll } from './scroll';
import { createTable, PLAIN_NOT_FOUND } from './table';
import { manageTitle, type TitleFormat } from './title';
import { forgetTrail } from './trail';
import type { ExplicitRoute } from './types';
import { href } from './url';
import { mayLeave } from './view';

export interface RouterOptions {
  /** The element whose content the root layout replaces. */
  element: Element | null;
  manifest: Manifest;
  routes?: readonly ExplicitRoute[];
  /** Makes the document's title. By default `Page · App`. */
  formatTitle?: TitleFormat;
}

export interface NavLink {
  title: string;
  href: string;
}

const links: NavLink[] = [];

/** The pages whose page.json has a `nav` rank, in that order. `startRouter` fills it before any page shows. */
export const navLinks: readonly NavLink[] = links;

export function startRouter({ element, manifest, routes, formatTitle }: RouterOptions): void {
  if (!element) throw new Error('The router has no element to show pages in. Check the id in index.html.');
  const table = createTable(manifest, routes);
  useTable(table);
  const ranked = manifest.pages.filter(({ nav }) => nav !== undefined).sort((a, b) => a.nav! - b.nav!);
  links.push(...ranked.map(({ title, path }) => ({ title: title ?? path, href: href(path) })));

  ko.components.register(PLAIN_NOT_FOUND, { template: '<h1>Page not found</h1><p><a href="#/">Go home</a></p>' });
  registerOutlets(element);
  manageTitle(formatTitle);
  manageScroll();
  createLiveRegion();
  watchLinks(table);
  guardReload(() => mayLeave(views, route.peek()));
  for (const type of ['click', 'keydown', 'input']) addEventListener(type, forgetTrail, true);
  watchHistory((hash) => void new Navigation(table, undefined).visit(hash));
}
