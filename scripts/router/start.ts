import ko from 'knockout';
import { guardReload } from 'southpaw/loader';
import type { Manifest } from '../loader/manifest-types';
import { watchSwaps } from './hot-swap';
import { watchLinks } from './links';
import { plainNotFound } from './not-found';
import { route } from './route';
import { Router } from './router';
import { runningRouter, setRunningRouter } from './running';
import { createTable, PLAIN_NOT_FOUND } from './table';
import type { TitleFormat } from './title';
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
  if (runningRouter) throw new Error('The router is running already. Call startRouter once, in app/boot/startup.ts.');
  const router = new Router(element, createTable(manifest, routes), formatTitle);
  setRunningRouter(router);
  const ranked = manifest.pages.filter(({ nav }) => nav !== undefined).sort((a, b) => a.nav! - b.nav!);
  links.push(...ranked.map(({ title, path }) => ({ title: title ?? path, href: href(path) })));

  ko.components.register(PLAIN_NOT_FOUND, plainNotFound);
  guardReload(() => mayLeave(router.views, route.peek()));
  watchLinks(router);
  watchRendering(router);
  watchSwaps(router);
  router.history.watch((hash) => void router.follow(hash));
}

/** Gives the errors of a page's constructor and bindings to the error page, where there is one. */
function watchRendering(router: Router): void {
  const showInPlace = ko.components.onError;
  if (!showInPlace) return;
  ko.components.onError = (failure) => {
    const view = router.views.find(({ host }) => host === failure.element);
    if (!view || !router.failRendering(view, failure.error)) showInPlace(failure);
  };
}
