import { createServer, type RequestListener } from 'node:http';
import path from 'node:path';
import { socketPath } from '../../scripts/dev/protocol';
import { BackgroundChecker } from '../check/background';
import { prepareRuntime } from '../compile';
import type { Project } from '../project';
import { type Middleware, send, serveFiles } from './files';
import { hasOwnHost, hasOwnOrigin, refuseEmbedding, refuseForeignHosts } from './guard';
import { listen } from './listen';
import { readPage, servePage } from './page';
import { createProxy } from './proxy';
import { Session } from './session';
import { watch } from './watch';

/** Starts the development server, which runs until the process ends. */
export async function start(project: Project): Promise<void> {
  readPage(project);
  const proxy = createProxy(project);
  await prepareRuntime(project);
  const session = new Session(project);

  const server = createServer(
    inTurn([
      refuseForeignHosts,
      proxy.forward,
      refuseWrites,
      refuseEmbedding,
      await servePage(project, () => session.version),
      serveFiles(project, {
        getModule: (id) => session.store.get(id),
        onProblems: (found) => session.addCompileProblems(found),
      }),
    ]),
  );
  server.on('upgrade', (request, connection, head) => {
    connection.on('error', () => connection.destroy());
    if (!hasOwnHost(request) || !hasOwnOrigin(request)) connection.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    else if (request.url === socketPath) session.pages.accept(request, connection, head);
    else if (!proxy.upgrade(request, connection, head)) connection.end('HTTP/1.1 404 Not Found\r\n\r\n');
  });
  const url = await listen(server, 8080);

  const places = ['app', 'index.html', ...(project.isKit ? ['scripts'] : [])].map((name) =>
    path.join(project.root, name),
  );
  const checker = process.argv.includes('--no-check')
    ? undefined
    : new BackgroundChecker(project, (check) => session.board.set({ check }));
  await watch(places, async (paths) => {
    await session.update(paths);
    checker?.request();
  });
  checker?.request();

  for (const [prefix, target] of proxy.routes) console.log(`Passing ${prefix} to ${target}`);
  console.log(`The app is running at ${url} and follows your edits. Ctrl+C stops it.`);
  // Ends with the process, so that gulp does not announce that the task has finished.
  await new Promise((resolve) => server.on('close', resolve));
}

const refuseWrites: Middleware = ({ method, url }, response, next) => {
  if (method === 'GET' || method === 'HEAD') return next();
  response.setHeader('Allow', 'GET, HEAD');
  send(
    response,
    405,
    'text/plain',
    `This server only has files. To pass ${url} to a back end, set southpaw.proxy in package.json.`,
  );
};

/** Asks each middleware until one answers. If none does, the answer is 404: never index.html, which would pass for the file. */
function inTurn(middlewares: Middleware[]): RequestListener {
  return (request, response) => {
    const step = (index: number): void => {
      if (index < middlewares.length) middlewares[index](request, response, () => step(index + 1));
      else send(response, 404, 'text/plain', `Not found: ${request.url}`);
    };
    step(0);
  };
}
