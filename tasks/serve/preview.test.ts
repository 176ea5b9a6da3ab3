import { once } from 'node:events';
import { request } from 'node:http';
import { expect } from 'chai';
import { defer } from '../../scripts/e2e/cleanup';
import { scratchFolder } from '../../test/support/scratch';
import { serve } from '../../test/support/sites';
import { startPreview } from './preview';

// The proxy and the sending of files are those of the development server too.
describe('the preview', () => {
  let site, backEnd, answer;

  const open = async (path, headers = {}) => (await once(request(site.url, { path, headers }).end(), 'response'))[0];
  async function ask(path, headers = {}) {
    const response = await open(path, headers);
    return { ...response.headers, status: response.statusCode, text: String(Buffer.concat(await response.toArray())) };
  }

  before(async () => {
    backEnd = new URL((await serve((incoming, response) => answer(response, incoming))).url);
    const proxy = { '/api': backEnd.href, '/old': `${backEnd.href}v1` };
    const app = scratchFolder({
      'package.json': JSON.stringify({ southpaw: { proxy } }),
      'dist/index.html': 'home',
      'dist/help/index.html': 'help',
      'dist/c# 100%.svg': '0123456789',
      'dist/.well-known/security.txt': 'contact',
      'dist/.git/config': 'secret',
      'dist/assets/a-0123abcd.js': '',
      'dist/assets/logo.svg': '',
    });
    site = await startPreview(app.project, app.path('dist'), 0);
    defer(() => site.close());
  });

  it('serves what a host would, and no more', async () => {
    const texts = {
      '/': 'home',
      '/help/': 'help',
      '/c%23%20100%25.svg?a': '0123456789',
      '/.well-known/security.txt': 'contact',
    };
    for (const [path, text] of Object.entries(texts)) expect(await ask(path), path).to.include({ status: 200, text });
    for (const path of ['/.git/config', '/../package.json', '/..%2fpackage.json', '/%', '/%00', '//', '/none'])
      expect(await ask(path), path).to.include({ status: 404 });
  });

  it('lets only hashed files be kept for good', async () => {
    expect((await ask('/assets/a-0123abcd.js'))['cache-control']).to.include('immutable');
    expect((await ask('/assets/logo.svg'))['cache-control']).to.equal('no-cache');
  });

  it('sends the default policy, or the one that package.json names', async () => {
    const policyUnder = async (policy) => {
      const app = scratchFolder({ 'package.json': JSON.stringify({ southpaw: { policy } }), 'index.html': '' });
      const { url, close } = await startPreview(app.project, app.root, 0);
      return (await fetch(url).finally(close)).headers.get('content-security-policy');
    };
    expect(await policyUnder(undefined)).to.equal("script-src 'self'");
    expect(await policyUnder("default-src 'self'")).to.equal("default-src 'self'");
    expect(await policyUnder('')).to.equal(null);
    expect(await policyUnder(['a']).catch(String)).to.include('package.json The policy setting is not one line');
  });

  it('answers every Range, however wrong', async () => {
    const inRange = (range) => ask('/c%23%20100%25.svg', { range });
    for (const [range, text] of Object.entries({
      'bytes=2-4': '234',
      'bytes=-2': '89',
      'bytes=0-0': '0',
      'bytes=8-99': '89',
    }))
      expect(await inRange(range), range).to.include({ status: 206, text });
    for (const range of ['bytes=9-3', 'bytes=10-']) expect(await inRange(range), range).to.include({ status: 416 });
    expect(await inRange('nonsense')).to.include({ status: 200 });
  });

  it('opens an event stream before its first event, and cuts it off when the back end dies', async () => {
    let die;
    answer = (response) => {
      response.writeHead(200, { 'content-type': 'text/event-stream' }).flushHeaders();
      die = () => response.destroy();
    };
    const stream = await open('/api/events');
    die();
    expect(await stream.toArray().catch(({ message }) => message)).to.equal('aborted');
  });

  it('rewrites each redirect to a back end, and no other', async () => {
    const { host, port } = backEnd;
    const rewritten = `${site.url}api/login?a=1#b`;
    const cases = [
      ...[201, 301, 302, 303, 307, 308].map((status) => ['/api', status, `http://${host}/api/login?a=1#b`, rewritten]),
      ['/api', 302, `https://${host}/api/login?a=1#b`, rewritten],
      ['/api', 302, `//localhost:${port}/api/login?a=1#b`, rewritten],
      ['/old', 302, '/v1/old/login', `${site.url}old/login`],
      ...['login', 'https://example.com/login', 'http://[', 'shop:done'].map((location) => [
        '/api',
        302,
        location,
        location,
      ]),
    ];
    for (const [path, status, location, expected] of cases) {
      answer = (response) => response.writeHead(status, { location }).end();
      expect(await ask(path), `${status} ${location}`).to.include({ status, location: expected });
    }
    answer = (response) => response.writeHead(200, { refresh: `0; url=http://${host}/api/login?a=1#b` }).end();
    expect(await ask('/api')).to.include({ refresh: `0; url=${rewritten}` });
  });

  it("outlives a back end's nonsense", async () => {
    const heads = {
      'HTTP/1.1 099 Low': 502,
      'HTTP/1.1 200 \x7f': 200,
      'HTTP/1.1 200 OK\r\nTrailer: a': 200,
      Hello: 502,
    };
    for (const [head, status] of Object.entries(heads)) {
      answer = (_response, { socket }) => socket.end(`${head}\r\nContent-Length: 1\r\n\r\na`);
      expect(await ask('/api'), head).to.include({ status });
    }
  });
});
