import ko, { type Observable } from 'knockout';
import type { Route } from './types';
import { parseAddress } from './url';

/** The address of the page that shows. It changes when a navigation ends, not when it begins. */
export const route: Observable<Route> = ko.observable(parseAddress(location.hash).route);
