import { Agent, type IncomingMessage } from 'node:http';
import { createRequire } from 'node:module';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import type { Route } from '../base/settings';
import { rewriteRedirects } from './redirects';
import { fail, type Middleware } from './respond';

export interface Proxy {
  forward: Middleware;
  /** Passes a WebSocket on. False if its path is not proxied. */
  upgrade(request: IncomingMessage, connection: Duplex, head: Buffer): boolean;
}

/** For the proxy and for TLS, which are loaded late as many apps have no back end. */
const load = createRequire(__filename);

/** Forwards the paths of these routes, so that their back ends see requests like a browser's own. */
export function createProxy(routes: Route[]): Proxy {
  if (!routes.length) return { forward: (_request, _response, next) => next(), upgrade: () => false };
  const { createProxyServer } = load('http-proxy-3') as typeof import('http-proxy-3');
  const proxy = createProxyServer({ changeOrigin: true, cookieDomainRewrite: '' });
  const targetOf = ({ url = '' }: IncomingMessage): string | undefined =>
    routes.find(([prefix]) => url.startsWith(prefix) && /^([/?]|$)/.test(url.slice(prefix.length)))?.[1];

  proxy.on('proxyRes', (answer, request, response) => {
    rewriteRedirects(answer.headers, request, [targetOf(request)!, ...routes.map(([, target]) => target)]);
    makeSendable(answer);
    // Piping passes on the end of an answer, but not its being cut off.
    answer.on('close', () => answer.complete || response.destroy());
    // An event stream is open once its headers are here, long before its first event.
    setImmediate(() => response.headersSent || response.destroyed || response.flushHeaders());
  });

  return {
    forward(request, response, next) {
      const target = targetOf(request);
      if (!target) return next();
      const options = { ...optionsFor(request, target), agent: agentFor(request.socket, target) };
      proxy.web(request, response, options, (error) => {
        const message = `${request.url} could not be passed to ${target}: ${describeFailure(error)}`;
        console.error(message);
        fail(response, 502, message);
      });
    },
    upgrade(request, connection, head) {
      const target = targetOf(request);
      if (target) proxy.ws(request, connection, head, optionsFor(request, target), () => connection.destroy());
      return !!target;
    },
  };
}

/** Development certificates are self-signed, and nobody can get between two programs on one machine. */
export const needsTrustedCertificate = (target: string): boolean =>
  !/^(localhost|127(\.\d+){3}|\[::1\])$/.test(new URL(target).hostname);

/**
 * CSRF checks compare `Origin` and `Referer` with `Host`, so all three name the back end. Those of another site stay as
 * they are, for the back end to refuse.
 */
function optionsFor(
  { headers: { host, origin, referer } }: IncomingMessage,
  target: string,
): { target: string; secure: boolean; headers: Record<string, string> } {
  const own = `http://${host}`;
  const backEnd = new URL(target);
  const headers: Record<string, string> = {};
  if (origin === own) headers['origin'] = backEnd.origin;
  if (referer?.startsWith(`${own}/`))
    headers['referer'] = backEnd.origin + backEnd.pathname.replace(/\/$/, '') + referer.slice(own.length);
  return { target, secure: needsTrustedCertificate(target), headers };
}

const agents = new WeakMap<Socket, Map<string, Agent>>();

/** NTLM and Negotiate sign in a connection, not a request. So each of the browser's has its own to each back end. */
function agentFor(connection: Socket, target: string): Agent {
  const { origin, protocol } = new URL(target);
  const byOrigin = agents.get(connection) ?? new Map<string, Agent>();
  agents.set(connection, byOrigin);
  if (!byOrigin.has(origin)) {
    const Kind = protocol === 'https:' ? (load('node:https') as typeof import('node:https')).Agent : Agent;
    const agent = new Kind({ keepAlive: true, maxSockets: 1 });
    connection.once('close', () => agent.destroy());
    byOrigin.set(origin, agent);
  }
  return byOrigin.get(origin)!;
}

export function describeFailure({ code, message }: NodeJS.ErrnoException): string {
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID')
    return `${message}. To have it trusted, give southpaw.proxy the name that the certificate has.`;
  if (/CERT|UNABLE_TO_VERIFY/.test(code ?? '')) {
    const remedy = 'set the environment variable NODE_EXTRA_CA_CERTS to a PEM file of it or of its issuer';
    return `its certificate is not trusted (${code}). To trust it, ${remedy}, and start again.`;
  }
  return `${code ?? message}. Is the back end running?`;
}

function makeSendable(answer: IncomingMessage): void {
  // Node reads some answers that it throws at writing, where nothing could catch it.
  if (answer.statusCode! < 100) answer.statusCode = 502;
  answer.statusMessage = answer.statusMessage?.replace(/[^ -~]/g, '');
  delete answer.headers.trailer;
  // Node joins the challenges with commas, and browsers then read only the first.
  const challenges = answer.headersDistinct['www-authenticate'];
  if (challenges) Object.assign(answer.headers, { 'www-authenticate': challenges });
}
