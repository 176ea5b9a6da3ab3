import ko from 'knockout';
import { activeLink } from './active-link';

declare module 'knockout' {
  interface BindingHandlers {
    activeLink: typeof activeLink;
  }
}

ko.bindingHandlers.activeLink = activeLink;

export { navigate, reload } from './navigate';
export { notFound } from './not-found';
export { queryParam, type QueryParamOptions } from './query-param';
export { route } from './route';
export { navLinks, startRouter, type NavLink, type RouterOptions } from './start';
export type { ErrorParams, ExplicitRoute, NavigateOptions, PageParams, Route } from './types';
export { href, type Query } from './url';
