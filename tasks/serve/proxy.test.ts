import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { createServer, get } from 'node:https';
import { expect } from 'chai';
import { WebSocket, WebSocketServer } from 'ws';
import { defer } from '../../scripts/e2e/cleanup';
import { selfSignedCertificate } from '../../test/support/certificate';
import { scratchFolder } from '../../test/support/scratch';
import { serve } from '../../test/support/sites';
import { startPreview } from './preview';
import { describeFailure, needsTrustedCertificate } from './proxy';

async function previewWith(southpaw) {
  const app = scratchFolder({ 'package.json': JSON.stringify({ southpaw }), 'index.html': 'index', 'a.js': 'script' });
  const site = await startPreview(app.project, app.root, 0);
  defer(() => site.close());
  return site;
}

async function ask(site, path, options = {}) {
  const [response] = await once(request(site.url, { path, ...options }).end(), 'response');
  const text = String(Buffer.concat(await response.toArray()));
  return { status: response.statusCode, headers: response.headersDistinct, text };
}

describe('a back end behind the proxy', () => {
  let site, own, target;

  before(async () => {
    const backEnd = createServer(selfSignedCertificate(), ({ headers }, response) => {
      response.end(JSON.stringify(headers));
    });
    new WebSocketServer({ server: backEnd }).on('connection', (socket, { headers }) => socket.send(headers.origin));
    await once(backEnd.listen(0, '127.0.0.1'), 'listening');
    defer(() => backEnd.close().closeAllConnections());
    target = `https://127.0.0.1:${(backEnd.address() as any).port}`;
    site = await previewWith({ proxy: { '/': target } });
    own = new URL(site.url).origin;
  });

  const seenFor = async (headers) => JSON.parse((await ask(site, '/orders', { method: 'POST', headers })).text);

  it("is reached with a self-signed certificate, and sees the page's Origin and Referer as its own", async () => {
    expect(await seenFor({ origin: own, referer: `${own}/orders?a=1` })).to.include({
      host: new URL(target).host,
      origin: target,
      referer: `${target}/orders?a=1`,
    });
    const socket = new WebSocket(`${own.replace('http', 'ws')}/hub`, { origin: own });
    expect(String((await once(socket, 'message'))[0])).to.equal(target);
    socket.close();
  });

  it("sees another site's Origin and Referer as they are", async () => {
    for (const origin of ['https://example.com', 'null', 'http://127.0.0.1:1', `${own}0`])
      expect(await seenFor({ origin, referer: `${origin}/` })).to.include({ origin, referer: `${origin}/` });
    expect(await ask(site, '/', { headers: { host: 'example.com' } })).to.include({ status: 403 });
  });

  it('needs a trusted certificate on any other machine, and the failure says how to trust it', async () => {
    const hosts = ['localhost', '127.0.0.1', '[::1]', 'shop.example', '127.0.0.1.example', 'localhost.example'];
    const others = hosts.filter((host) => needsTrustedCertificate(`https://${host}:5001`));
    expect(others).to.eql(hosts.slice(3));
    const [error] = await once(get(target), 'error');
    expect(describeFailure(error)).to.include('NODE_EXTRA_CA_CERTS');
  });

  it("signs in one of the browser's connections, and no other, by NTLM", async () => {
    const steps = new Map();
    const backEnd = await serve(({ headers: { authorization }, socket }, response) => {
      if (authorization === 'NTLM one') steps.set(socket, 'challenged');
      if (authorization === 'NTLM three' && steps.has(socket)) steps.set(socket, 'signed in');
      if (steps.get(socket) === 'signed in') return response.end();
      response.writeHead(401, { 'WWW-Authenticate': authorization ? 'NTLM two' : ['Negotiate', 'NTLM'] }).end();
    });
    const site = await previewWith({ proxy: { '/': backEnd.url } });
    const [first, second] = [0, 1].map(() => new Agent({ keepAlive: true, maxSockets: 1 }));
    const leg = (agent, headers = {}) => ask(site, '/me', { agent, headers });

    expect((await leg(first)).headers['www-authenticate']).to.eql(['Negotiate', 'NTLM']);
    await leg(first, { authorization: 'NTLM one' });
    expect(await leg(second, { authorization: 'NTLM three' })).to.include({ status: 401 });
    expect(await leg(first, { authorization: 'NTLM three' })).to.include({ status: 200 });
    expect([(await leg(first)).status, (await leg(second)).status]).to.eql([200, 401]);

    first.destroy();
    await once([...steps.keys()][0], 'close');
  });
});

describe('who answers a path', () => {
  let backEnd;
  before(async () => ({ url: backEnd } = await serve(({ url }, response) => response.end(`back end ${url}`))));

  async function expectAnswers(settings, answers, options = {}) {
    const site = await previewWith(settings);
    for (const [path, answer] of Object.entries(answers)) {
      const { status, text } = await ask(site, path, options);
      expect(status === 200 ? text : status, path).to.equal(answer);
    }
  }

  it('is the back end at /, for all that the kit does not have', async () => {
    const proxy = { '/': backEnd };
    await expectAnswers({ proxy }, { '/': 'back end /', '/?a': 'back end /?a', '/a.js': 'script' });
    await expectAnswers({ proxy }, { '/a.js': 'back end /a.js' }, { method: 'POST' });
    await expectAnswers(
      { proxy, base: '/static/' },
      { '/a.js': 'back end /a.js', '/static/a.js?v=1': 'script', '/static/b.js?v=1': 'back end /static/b.js?v=1' },
    );
  });

  it('is the kit under base alone', () =>
    expectAnswers({ base: '/shop/' }, { '/shop/': 'index', '/shop': 302, '/': 302, '/a.js': 404 }));

  it('is index.html for a navigation under fallback, and never for a script', async () => {
    const settings = { fallback: true, proxy: { '/api': backEnd } };
    const answers = { '/orders/1.5': 'index', '/a.js': 'script', '/api/a': 'back end /api/a' };
    await expectAnswers(settings, answers, { headers: { accept: 'text/html,*/*' } });
    await expectAnswers(settings, { '/orders/b.js': 404 }, { headers: { accept: '*/*' } });
  });
});
