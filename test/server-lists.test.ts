import type { ServerResponse } from 'node:http';
import { expect } from 'chai';
import type { Locator, Page } from 'playwright-core';
import { expectAccessible, expectFocus, expectTexts } from '../scripts/e2e';
import { buildAndServe, type Site, until, visit } from './support';
import { faults, faultyServer } from './support/faulty-server';
import { describeSamples } from './support/samples';
import { Scratch } from './support/scratch';

const files = {
  'app/pages/layout.html': '<main class="p-2"><router-outlet></router-outlet></main>',
  'app/pages/layout.ts': `import '../shared/theme'; export default class {}`,
  'app/pages/home/home.html': `
    <h1>Stock</h1>
    <combo-box params="value: city, load: loadCities, label: 'City'"></combo-box>
    <data-table params="load: loadStock, query: true, pageSize: 2, label: 'Stock'">
      <template slot="row"><tr><td data-bind="text: $data"></td></tr></template>
    </data-table>`,
  'app/pages/home/home.ts': `
    import ko from 'knockout';
    async function get(path, query, signal) {
      // A careless app does not pass the signal on, so its old answers still arrive.
      const response = await fetch(path + '?' + new URLSearchParams(query), location.search ? {} : { signal });
      if (!response.ok) throw response;
      return response.json();
    }
    export default class Home {
      city = ko.observable(null);
      loadStock = ({ page, search, signal }) => get('api/stock', { page, search }, signal);
      loadCities = (text, signal) => get('api/cities', { text }, signal);
    }`,
  'app/pages/lines/lines.html': `
    <h1>Lines</h1>
    <data-table params="items: lines, pageSize: Infinity, selected: selected, key: 'id', label: 'Lines'">
      <template slot="header"><tr><th data-bind="sortBy: 'id'">Line</th><th>City</th></tr></template>
      <template slot="row">
        <tr>
          <td data-bind="text: id"></td>
          <td><combo-box params="value: city, items: $parent.cities, label: 'City ' + id"></combo-box></td>
        </tr>
      </template>
    </data-table>`,
  'app/pages/lines/lines.ts': `
    import ko from 'knockout';
    export default class Lines {
      cities = ['東京', ...Array.from({ length: 500 }, (_, index) => 'City ' + index)];
      lines = Array.from({ length: 100_000 }, (_, id) => ({ id, city: ko.observable(null) }));
      selected = ko.observableArray();
    }`,
};

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const box = async (element: Locator) => (await element.boundingBox())!;

describeSamples('data-table and combo-box', () => {
  let site: Site;
  before(async () => {
    site = await buildAndServe(
      new Scratch().copy('app/boot', 'app/components', 'app/shared', 'app/styles').write(files),
    );
  });

  /** The home page, on a server that holds each request to its API until the test answers it. */
  async function openHome(address = '') {
    const server = await faultyServer(site);
    const held: ServerResponse[] = [];
    server.inject(/^\/api\//, (response) => void held.push(response));
    const { page, allowErrors } = await visit(server, address);
    allowErrors(/Failed to load resource/);

    async function request(url: string): Promise<ServerResponse> {
      await until(() => held.some(({ req }) => req.url === url));
      const index = held.findIndex(({ req }) => req.url === url);
      return held.splice(index, 1)[0];
    }
    /** Resolves once the browser has the whole answer. */
    async function answer(response: ServerResponse, body: unknown): Promise<void> {
      const arrival = page.waitForEvent('requestfinished', (each) => each.url().endsWith(response.req.url!));
      response.writeHead(200, { 'Cache-Control': 'no-store' }).end(JSON.stringify(body));
      await arrival;
    }
    return { page, request, answer };
  }

  it('show only the latest answer of a server that answers out of order', async () => {
    const { page, request, answer } = await openHome('?careless#/');
    const first = await request('/api/stock?page=1&search=');
    await page.getByRole('searchbox').fill('a&b');
    await answer(await request('/api/stock?page=1&search=a%26b'), { items: ['New'], total: 1 });
    await answer(first, { items: ['Old'], total: 9 });

    await page.getByRole('combobox').fill('l');
    const slow = await request('/api/cities?text=l');
    await page.keyboard.type('i');
    await answer(await request('/api/cities?text=li'), ['Lima', 'Lisbon']);
    await page.getByRole('listbox').waitFor();
    await page.keyboard.press('ArrowDown');
    await answer(slow, ['Lagos']);
    await expectAccessible(page);
    await expectTexts(page.getByRole('option'), ['Lima', 'Lisbon']);
    await expectTexts(page.getByRole('cell'), ['New']);
    await page.keyboard.press('Enter');
    expect(await page.getByRole('combobox').inputValue()).to.equal('Lima');
  });

  it('hang up on a slow request that is no longer wanted', async () => {
    const { page, request } = await openHome();
    const rows = await request('/api/stock?page=1&search=');
    await page.getByRole('searchbox').fill('x');
    await until(() => rows.destroyed);

    await page.getByRole('combobox').click();
    const cities = await request('/api/cities?text=');
    await page.keyboard.press('Escape');
    await until(() => cities.destroyed);
  });

  it('say what failed, and try again with the same page and text', async () => {
    const { page, request, answer } = await openHome('#/?page=2');
    const failures = [
      [faults.status(503), '503 Service Unavailable'],
      [faults.cutShort, 'Did not load'],
      [faults.webPage, 'JSON'],
    ] as const;
    for (const [fault, words] of failures) {
      const response = await request('/api/stock?page=2&search=');
      // Or else the browser would keep the web page, and not ask again.
      response.setHeader('Vary', '*');
      fault(response, () => {});
      await page.getByRole('alert').getByText(words).waitFor();
      await button(page, 'Retry').click();
    }
    await answer(await request('/api/stock?page=2&search='), { items: ['c'], total: 3 });
    await expectTexts(page.getByRole('status').filter({ hasText: 'of' }), ['3–3 of 3']);

    await page.getByRole('combobox').fill('os');
    faults.status(500)(await request('/api/cities?text=os'), () => {});
    await button(page, 'Retry').waitFor();
    await expectAccessible(page);
    await button(page, 'Retry').click();
    await answer(await request('/api/cities?text=os'), ['Oslo']);
    await page.getByRole('option').click();
    await expectFocus(page.getByRole('combobox'));
    expect(await page.getByRole('combobox').inputValue()).to.equal('Oslo');
  });

  it('work together in a list of 100,000 rows, right to left at 380 px', async () => {
    const { page } = await visit(site, '#/lines', { viewport: { width: 380, height: 600 } });
    await page.evaluate('document.dir = "rtl"');
    const frame = page.getByRole('group', { name: 'Lines' });
    await page.getByLabel('Select 0', { exact: true }).check();
    await frame.evaluate((element) => element.scrollTo(0, element.scrollHeight));

    const field = page.getByRole('combobox', { name: 'City 99999' });
    await field.click();
    const [list, input] = [await box(page.getByRole('listbox')), await box(field)];
    expect(list.y + list.height, 'above its field').to.be.within(input.y - 10, input.y);
    expect(list.x + list.width).to.be.closeTo(input.x + input.width, 2);
    expect((await box(page.getByLabel('Select 99999'))).x).to.be.above(input.x);
    await page.keyboard.press('ArrowUp');
    await page.getByRole('option', { name: 'City 499' }).click();

    await field.fill('City 4');
    await frame.evaluate((element) => element.scrollTo(0, 0));
    await page.getByRole('listbox').waitFor({ state: 'detached' });
    expect([await field.inputValue(), await page.getByLabel('Select 0', { exact: true }).isChecked()]).to.eql([
      'City 4',
      true,
    ]);
    await page.getByRole('combobox', { name: 'City 0', exact: true }).click();
    expect(await page.locator('tr').count()).to.be.below(60);
    await expectAccessible(page);
  });

  it('let an input method compose and confirm its text, which chooses nothing', async () => {
    const { page } = await visit(site, '#/lines');
    const field = page.getByRole('combobox', { name: 'City 0', exact: true });
    await field.focus();
    const session = await page.context().newCDPSession(page);
    const compose = (text: string) =>
      session.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length });
    await compose('とう');
    await compose('東');
    await page.getByRole('option').waitFor();
    await session.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key: 'Enter', windowsVirtualKeyCode: 229 });
    await session.send('Input.insertText', { text: '東' });
    expect([await field.inputValue(), await field.getAttribute('aria-expanded')]).to.eql(['東', 'true']);
    await page.keyboard.press('Enter');
    expect(await field.inputValue()).to.equal('東京');
  });
});
