import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { defer, shared } from '../../scripts/e2e/cleanup';
import { buildSite } from '../../tasks/bundle/site';
import { serveSite } from '../../tasks/serve/static-site';
import { runGulp, type Task, type TaskOptions } from './gulp';
import { copyOfApp, type Scratch } from './scratch';

export interface Site {
  /** Ends in a slash. */
  url: string;
}

export interface BuiltSite extends Site {
  /** The dist/ folder. */
  folder: string;
}

/** Runs `npm start` in the app, on a free port. The checker is off unless asked for, as it is slow to start. */
export async function startDevServer(
  app: Scratch,
  { check = false, ...options }: TaskOptions & { check?: boolean } = {},
): Promise<Site & Task> {
  const task = runGulp(app, ['start', ...(check ? [] : ['--no-check'])], {
    ...options,
    env: { PORT: '0', ...options.env },
  });
  const [, url] = await task.waitFor(/running at (http:\S+)/);
  return { ...task, url };
}

/** Builds the app for production, and serves it under the strict Content Security Policy. */
export async function buildAndServe(app: Scratch, deferStop = defer): Promise<BuiltSite> {
  const folder = app.path('dist');
  (await buildSite(app.project)).writeTo(folder);
  const files = serveSite(folder);
  const site = await serve(
    (request, response) => files(request, response, () => response.writeHead(404).end()),
    deferStop,
  );
  return { ...site, folder };
}

/** Any server, on a free port of 127.0.0.1. */
export async function serve(listener: RequestListener, deferStop = defer): Promise<Site> {
  const server = createServer(listener).listen(0, '127.0.0.1');
  deferStop(() => server.close().closeAllConnections());
  await once(server, 'listening');
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/` };
}

/** The sample app's production build, made once for all tests. */
export const productionSite = shared((deferToEnd) => buildAndServe(copyOfApp({}, deferToEnd), deferToEnd));
