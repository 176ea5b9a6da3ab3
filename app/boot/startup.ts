import { registerComponents } from 'southpaw/loader';
import manifest from 'southpaw/manifest';
import { startRouter } from 'southpaw/router';
import routes from './routes';

registerComponents(manifest);
startRouter({ element: document.getElementById('app'), manifest, routes });
