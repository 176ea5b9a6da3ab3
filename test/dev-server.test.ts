import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { connect } from 'node:net';
import { expect } from 'chai';
import { WebSocket, WebSocketServer } from 'ws';
import { defer, runGulp, scratchApp, scratchFolder, serve, startDevServer, visit } from './support';

/** Unlike fetch, this sends the path and the Host header as they are. */
async function ask(site, path, { body = undefined, ...options } = {} as any) {
  const [response] = await once(request(site.url, { path, ...options }).end(body), 'response');
  const bytes = Buffer.concat(await response.toArray());
  return { status: response.statusCode, type: response.headers['content-type'], text: String(bytes), bytes };
}

describe('the development server', () => {
  const image = Buffer.from([0x89, 0x50, 0xff, 0xfe, 0, 0x0d, 0x0a]);
  let app, server, backEnd;

  before(async () => {
    backEnd = await serve(async (incoming, response) => {
      if (incoming.url === '/api/crash') return incoming.socket.destroy();
      response.writeHead(201).end(`${incoming.method} ${incoming.url} ${Buffer.concat(await incoming.toArray())}`);
    });
    const sockets = new WebSocketServer({ host: '127.0.0.1', port: 0 });
    sockets.on('connection', (socket, { url }) => socket.send(url));
    defer(() => sockets.close());
    await once(sockets, 'listening');
    const proxy = { '/api': backEnd.url, '/live/': `http://127.0.0.1:${(sockets.address() as any).port}` };
    app = scratchApp({
      'app/pages/[id]/id.html': '<h1>Id</h1>',
      'app/pages/[id]/id.ts': 'export default class Id {\n  readonly n: number = 1;\n}\n',
      'app/100% é.png': image,
      'app/.env': 'secret',
      'app/notes.html~': 'secret',
      'private/key.ts': 'secret',
      '.git/config': 'secret',
      'package.json': JSON.stringify({ southpaw: { proxy } }),
    });
    symlinkSync(app.path('private'), app.path('app/link'), 'junction');
    server = await startDevServer(app);
  });

  it('serves TypeScript as AMD, with a source map that holds the source', async () => {
    const { text, type } = await ask(server, '/app/pages/%5Bid%5D/id.js?retry=1');
    expect(type).to.include('text/javascript');
    expect(text)
      .to.match(/^define\(/)
      .and.include('sourceMappingURL=id.js.map');
    const map = JSON.parse((await ask(server, '/app/pages/[id]/id.js.map')).text);
    expect(map.sourcesContent).to.eql([app.read('app/pages/[id]/id.ts')]);
  });

  it('serves a binary file byte for byte', async () => {
    expect(await ask(server, '/app/100%25%20%C3%A9.png')).to.deep.include({ type: 'image/png', bytes: image });
  });

  it('answers a missing file with 404', async () => {
    const paths = [
      '/app/none.js',
      '/app/none.html',
      '/app/pages',
      '/app/pages/',
      '/orders',
      '/none.js',
      '/jquery/none.js',
      '/%',
      `/app/${'a'.repeat(5000)}.js`,
    ];
    for (const path of paths) expect((await ask(server, path)).status, path).to.equal(404);
  });

  it("serves nothing but the app's files", async () => {
    const paths = [
      ...[
        '/package.json',
        '/tsconfig.json',
        '/gulpfile.js',
        '/private/key.ts',
        '/private/key.js',
        '/.git/config',
        '/app/.env',
        '/app/notes.html~',
      ],
      ...[
        '/app/../private/key.ts',
        '/app/%2e%2e/private/key.ts',
        '/app/..%2fprivate/key.js',
        '/app/..%5cprivate%5ckey.ts',
        '/app/%00.js',
      ],
      ...[
        '/app/link/key.ts',
        '/app/link/key.js',
        '/southpaw/../package.json',
        '/southpaw/tasks/index.js',
        '//etc/passwd',
      ],
      ...[
        '/node_modules/bootstrap/package.json',
        '/node_modules/minimist/index.js',
        '/node_modules/jquery/../minimist/index.js',
      ],
    ];
    for (const path of paths) expect((await ask(server, path)).status, path).to.equal(404);
    expect((await ask(server, '/node_modules/bootstrap/dist/css/bootstrap.min.css')).status).to.equal(200);
    expect((await ask(server, '/', { method: 'PUT' })).status).to.equal(405);
  });

  it('answers to loopback names only', async () => {
    const statusFor = async (host, path = '/') => (await ask(server, path, { headers: { host } })).status;
    for (const host of ['localhost:1', '127.0.0.1', 'shop.localhost'])
      expect(await statusFor(host), host).to.equal(200);
    for (const host of ['example.com', 'localhost.example.com', '127.0.0.1.example.com'])
      expect(await statusFor(host), host).to.equal(403);
    expect(await statusFor('example.com', '/api')).to.equal(403);
  });

  it("does not let another site's page load its modules", async () => {
    const other = await serve((_request, response) => response.writeHead(200, { 'Content-Type': 'text/html' }).end());
    const { page, allowErrors } = await visit(other);
    allowErrors(/NotSameOrigin/);
    const loading = page.addScriptTag({ url: `${server.url}node_modules/requirejs/require.js` });
    expect(
      await loading.then(
        () => 'loaded',
        () => 'blocked',
      ),
    ).to.equal('blocked');
  });

  it('passes a WebSocket on a proxied path to its back end', async () => {
    const socket = new WebSocket(`${server.url.replace('http', 'ws')}live/news`);
    expect(String(await once(socket, 'message').then(([data]) => data))).to.equal('/live/news');
    socket.close();
  });

  it('listens on 127.0.0.1 alone', async () => {
    const socket = connect({ port: Number(new URL(server.url).port), host: '127.0.0.2', timeout: 2000 });
    socket.on('timeout', () => socket.destroy(new Error('No answer')));
    expect(
      await once(socket, 'connect').then(
        () => 'connected',
        () => 'refused',
      ),
    ).to.equal('refused');
  });

  it("keeps other sites off its socket, and outlives a page's nonsense", async () => {
    const url = `${server.url.replace('http', 'ws')}__southpaw/socket`;
    const [error] = await once(new WebSocket(url, { origin: 'http://example.com' }), 'error');
    expect(error.message).to.include('403');

    const socket = new WebSocket(url, { origin: server.url.slice(0, -1) });
    await once(socket, 'open');
    socket.send('{');
    await once(socket, 'close');
    expect((await ask(server, '/')).status).to.equal(200);
  });

  it('passes a proxied path on, with its method, query and body', async () => {
    expect(await ask(server, '/api/orders?a=%20', { method: 'POST', body: 'é' })).to.include({
      status: 201,
      text: 'POST /api/orders?a=%20 é',
    });
    expect((await ask(server, '/apiary')).status).to.equal(404);
  });

  it('answers 502, naming the back end, when that fails', async () => {
    const { status, text } = await ask(server, '/api/crash');
    expect(status).to.equal(502);
    expect(text).to.include(backEnd.url);
  });

  it('prints a compile error, refuses the module, and serves it once mended', async () => {
    app.write({ 'app/late.ts': 'export const a = ;' });
    await server.waitFor(/app\/late\.ts:1:18 Unexpected ";"/);
    expect((await ask(server, '/app/late.js')).status).to.equal(500);
    app.write({ 'app/late.ts': 'export const a = 1;' });
    await server.waitFor(/No problems now/);
    expect((await ask(server, '/app/late.js')).status).to.equal(200);
  });

  describe('ends with a message and no stack', () => {
    async function expectRefusal(folder, PORT, message) {
      const task = runGulp(folder, ['start'], { env: { PORT } });
      expect(await task.exited).to.equal(1);
      expect(task.output())
        .to.include(message)
        .and.not.match(/^\s+at /m);
    }

    it('when its port is taken', () => expectRefusal(app, new URL(server.url).port, 'is already in use'));
    it('when PORT is no port', () => expectRefusal(app, 'eighty', 'PORT is "eighty"'));
    it('when there is no index.html', () => expectRefusal(scratchFolder(), '0', 'index.html is missing'));
    it('when a proxy has no URL', () => {
      const folder = scratchApp({ 'package.json': '{ "southpaw": { "proxy": { "/api": "localhost:3000" } } }' });
      return expectRefusal(folder, '0', '"localhost:3000" is not an http or https URL');
    });
  });
});
