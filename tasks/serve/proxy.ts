import type { IncomingMessage } from 'node:http';
import { createRequire } from 'node:module';
import type { Duplex } from 'node:stream';
import type { Project } from '../base/project';
import { rewriteRedirects } from './redirects';
import { fail, type Middleware } from './respond';
import { backEndOf, readRoutes, type Route } from './settings';

export interface Proxy {
  forward: Middleware;
  /** Passes a WebSocket on. False if its path is not proxied. */
  upgrade(request: IncomingMessage, connection: Duplex, head: Buffer): boolean;
  routes: Route[];
}

/** Forwards the paths that package.json lists under `southpaw.proxy` to their back ends. */
export function createProxy(project: Project): Proxy {
  const routes = readRoutes(project);
  if (!routes.length) return { routes, forward: (_request, _response, next) => next(), upgrade: () => false };
  // Loaded late, as many apps have no back end.
  const { createProxyServer } = createRequire(__filename)('http-proxy-3') as typeof import('http-proxy-3');
  const proxy = createProxyServer({ changeOrigin: true, cookieDomainRewrite: '' });
  const targetOf = ({ url = '' }: IncomingMessage): string | undefined => backEndOf(routes, url);

  proxy.on('proxyRes', (answer, request, response) => {
    rewriteRedirects(answer.headers, request, [targetOf(request)!, ...routes.map(([, target]) => target)]);
    makeSendable(answer);
    // Piping passes on the end of an answer, but not its being cut off.
    answer.on('close', () => answer.complete || response.destroy());
    // An event stream is open once its headers are here, long before its first event.
    setImmediate(() => response.headersSent || response.destroyed || response.flushHeaders());
  });

  return {
    routes,
    forward(request, response, next) {
      const target = targetOf(request);
      if (!target) return next();
      const { url } = request;
      proxy.web(request, response, { target }, (error: NodeJS.ErrnoException) => {
        const message = `${url} could not be passed to ${target}: ${error.code ?? error.message}. Is the back end running?`;
        console.error(message);
        fail(response, 502, message);
      });
    },
    upgrade(request, connection, head) {
      const target = targetOf(request);
      if (target) proxy.ws(request, connection, head, { target }, () => connection.destroy());
      return !!target;
    },
  };
}

/** Node reads some answers that it throws at writing, where nothing could catch it. */
function makeSendable(answer: IncomingMessage): void {
  if (answer.statusCode! < 100) answer.statusCode = 502;
  answer.statusMessage = answer.statusMessage?.replace(/[^ -~]/g, '');
  delete answer.headers.trailer;
}
