import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { Duplex } from 'node:stream';
import type { Project } from '../base/project';
import { readSetting, type Route } from '../base/settings';
import { hasOwnHost, hasOwnOrigin, refuseForeignHosts } from './guard';
import { createProxy } from './proxy';
import { inTurn, type Middleware, send } from './respond';

/** Takes over a connection that asks for a WebSocket. False if the path is not its own. */
export type Upgrade = (request: IncomingMessage, connection: Duplex, head: Buffer) => boolean;

export interface LocalServer {
  server: Server;
  routes: Route[];
  /** The path of the page to open first, without its first slash. */
  home: string;
}

/**
 * What `npm start` and `npm run preview` share. Only this machine's pages may ask. The back ends come before the kit's
 * files, except one whose path holds `base`: that gets what the kit does not answer.
 */
export function createLocalServer(project: Project, files: Middleware[], ownSocket?: Upgrade): LocalServer {
  const routes = readSetting(project, 'proxy');
  const base = readSetting(project, 'base');
  const holdsBase = ([prefix]: Route): boolean => base.startsWith(`${prefix}/`);
  const first = createProxy(routes.filter((route) => !holdsBase(route)));
  const last = createProxy(routes.filter(holdsBase));
  const rendersHome = routes.some(([prefix]) => !prefix);

  const own = underBase(base, files, (path) => (rendersHome && base === '/' && path === '/' ? undefined : path));
  const fallback = underBase(base, files, (_, { headers }) =>
    headers.accept?.includes('text/html') ? '/' : undefined,
  );
  const server = createServer(
    inTurn([
      refuseForeignHosts,
      first.forward,
      own,
      ...(readSetting(project, 'fallback') ? [fallback] : []),
      last.forward,
      refuseWrites,
      redirectTo(base),
    ]),
  );
  server.on('upgrade', (request, connection, head) => {
    const refuse = (status: string): void => void connection.end(`HTTP/1.1 ${status}\r\n\r\n`);
    const takers = [ownSocket, first.upgrade, last.upgrade];
    connection.on('error', () => connection.destroy());
    try {
      if (!hasOwnHost(request) || !hasOwnOrigin(request)) refuse('403 Forbidden');
      else if (!takers.some((take) => take?.(request, connection, head))) refuse('404 Not Found');
    } catch {
      refuse('400 Bad Request');
    }
  });
  return { server, routes, home: rendersHome ? '' : base.slice(1) };
}

const isRead = ({ method }: IncomingMessage): boolean => method === 'GET' || method === 'HEAD';

/** Asks `files` for the path that `choose` makes of the one below `base`. A request that they pass on is as it came. */
function underBase(
  base: string,
  files: Middleware[],
  choose: (path: string, request: IncomingMessage) => string | undefined,
): Middleware {
  return (request, response, next) => {
    const { url = '' } = request;
    const [pathname] = url.split('?');
    const path = isRead(request) && url.startsWith(base) && choose(pathname.slice(base.length - 1), request);
    const passOn = (): void => {
      request.url = url;
      for (const name of response.getHeaderNames()) response.removeHeader(name);
      next();
    };
    if (!path) return passOn();
    request.url = path + url.slice(pathname.length);
    inTurn([...files, passOn])(request, response);
  };
}

const refuseWrites: Middleware = (request, response, next) => {
  if (isRead(request)) return next();
  response.setHeader('Allow', 'GET, HEAD');
  const remedy = `To pass ${request.url} to a back end, set southpaw.proxy in package.json.`;
  send(response, 405, 'text/plain', `This server only has files. ${remedy}`);
};

const redirectTo =
  (base: string): Middleware =>
  ({ url }, response, next) => {
    if (base !== '/' && (url === '/' || `${url}/` === base)) response.writeHead(302, { Location: base }).end();
    else next();
  };
