import { createHistory } from './history';
import { route } from './route';
import type { Router } from './router';
import type { NavigateOptions } from './types';
import { parseAddress } from './url';

/** The document's router. A unit test, or a page that a server renders, may have none. */
export let runningRouter: Router | undefined;

export const setRunningRouter = (router: Router): void => void (runningRouter = router);

// With no router, Back and Forward still have to reach `route`.
addEventListener('popstate', () => runningRouter || route(parseAddress(location.hash).route));

/** With no router, only the address bar and `route` change. */
export function goTo(address: string, options: NavigateOptions): Promise<boolean> {
  if (runningRouter) return runningRouter.navigate(address, options);
  createHistory().write(address, options.replace);
  route(parseAddress(address).route);
  return Promise.resolve(true);
}
