import { expect } from 'chai';
import { scratchApp, startDevServer, visit } from './support';

const viewModel = (text) => `export default class Page {\n  readonly text: string = '${text}';\n}\n`;
const heading = '<h1 data-bind="text: text"></h1>';

describe('a folder, on the development server', () => {
  let app, server;

  before(async () => {
    app = scratchApp({
      'app/pages/home/home.html': '<h1>Home</h1>',
      'app/pages/orders/orders.html': heading,
      'app/pages/orders/orders.ts': viewModel('Orders'),
      'app/pages/orders/orders.css': 'h1 { color: rgb(1, 2, 3); }',
      'app/pages/kinds/kinds.html': `
        <in-typescript params="name: 'Ann'"></in-typescript>
        <only-markup params="name: 'Bo'"></only-markup>
        <by-hand params="name: 'Cy'"></by-hand>
        <whole-module params="name: 'Di'"></whole-module>`,
      'app/components/in-typescript/in-typescript.html': '<p data-bind="text: text"></p>',
      'app/components/in-typescript/in-typescript.ts': `
        export default class InTypeScript {
          readonly text: string;
          constructor({ name }: { name: string }) { this.text = 'TypeScript ' + name; }
        }`,
      'app/components/only-markup/only-markup.html': `<p data-bind="text: 'Markup ' + name"></p>`,
      'app/components/only-markup/only-markup.css': '',
      'app/components/by-hand/by-hand.html': '<p data-bind="text: text"></p>',
      'app/components/by-hand/by-hand.js': `
        define(['knockout', 'jquery', 'bootstrap', 'text!./by-hand.html'], function (ko, $, bootstrap, html) {
          function ByHand(params) { this.text = ko.observable([params.name, typeof $.ajax, typeof bootstrap.Modal].join(' ')); }
          return { viewModel: ByHand, template: html };
        });`,
      'app/components/whole-module/whole-module.html': '<p data-bind="text: text"></p>',
      'app/components/whole-module/whole-module.ts': `
        import html from 'text!./whole-module.html';
        export const template = html;
        export const viewModel = class {
          text: string;
          constructor(params: { name: string }) { this.text = 'Module ' + params.name; }
        };`,
    });
    server = await startDevServer(app);
  });

  const go = (page, hash) => page.evaluate((to) => void (location.hash = to), hash);

  it('is fetched when its page is first visited, and only then', async () => {
    const { page, requests } = await visit(server);
    const ofApp = () => requests.filter((path) => /^\/app\/(pages|components)\//.test(path));
    await page.getByRole('heading', { name: 'Home' }).waitFor();
    expect(ofApp()).to.eql(['/app/pages/home/home.html']);
    expect(requests).to.not.include('/jquery.js').and.not.include('/bootstrap.js');

    for (const [hash, name] of [
      ['#/orders', 'Orders'],
      ['#/', 'Home'],
      ['#/orders', 'Orders'],
    ]) {
      await go(page, hash);
      await page.getByRole('heading', { name }).waitFor();
    }
    expect(ofApp().slice(1)).to.have.members(
      ['js', 'html', 'css'].map((extension) => `/app/pages/orders/orders.${extension}`),
    );
    expect(await page.locator('h1').evaluate((element) => getComputedStyle(element).color)).to.equal('rgb(1, 2, 3)');
  });

  it('is a component in TypeScript, in markup alone, in hand-written AMD or as one module', async () => {
    const { page } = await visit(server, '#/kinds');
    await page.waitForFunction(() => document.querySelectorAll('#app p').length === 4);
    expect(await page.locator('#app p').allTextContents()).to.eql([
      'TypeScript Ann',
      'Markup Bo',
      'Cy function function',
      'Module Di',
    ]);
  });

  it('becomes a route in the open page with no other edit, and stops being one when deleted', async () => {
    const { page } = await visit(server, '#/parts/x1');
    await page.getByText('Page not found').first().waitFor();

    app.write({
      'app/pages/parts/[code]/code.ts': `
        export default class Part {
          readonly text: string;
          constructor({ code }: { code: string }) { this.text = 'Part ' + code; }
        }`,
      'app/pages/parts/[code]/code.html': heading,
    });
    await page.getByRole('heading', { name: 'Part x1' }).waitFor();

    app.remove('app/pages/parts');
    await page.getByText('Page not found').first().waitFor();
  });

  it('that is faulty gets a message in the terminal and in the page, while the rest of the app runs', async () => {
    const { page } = await visit(server);
    app.write({ 'app/components/button/button.html': '' });
    await server.waitFor(/app\/components\/button would take over HTML's own <button>/);
    await page.getByText("would take over HTML's own <button>").waitFor();
    expect(await page.locator('h1').textContent()).to.equal('Home');

    app.remove('app/components/button');
    await page.locator('southpaw-overlay').waitFor({ state: 'detached' });
  });
});
