import type { ExplicitRoute } from 'southpaw/router';

/** Every folder in app/pages is a route already. Redirects and other routes go here. */
const routes: ExplicitRoute[] = [{ path: '/home', redirect: '/' }];

export default routes;
