import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { expectAccessible, expectFocus, expectTexts, type Locator, type Page, visit } from 'southpaw/e2e';

const sourceOf = (file: string) => readFileSync(file, 'utf8').trimEnd();
const click = (root: Locator | Page, name: string) => root.getByRole('button', { name, exact: true }).click();

/** For each example: what a person does in it, and the text that the page then shows. */
const examples: Record<string, [act: (live: Locator, page: Page) => Promise<unknown>, shows: string]> = {
  greeter: [(live) => live.getByLabel('Name').fill('you'), 'Hello, you!'],
  'click-to-edit': [
    async (live) => {
      await live.getByRole('checkbox').check();
      await click(live, 'Quarterly report');
      await click(live, 'Save');
    },
    'Not saved: “Quarterly report” was not sent.',
  ],
  tree: [
    async (live, page) => {
      await live.getByText('Jab').click();
      await live.getByText('Defence').first().click();
      await page.getByText('Selected: 1').waitFor();
    },
    'Did not load: the server is busy.',
  ],
  'tabbed-navigation': [(live) => click(live, 'Add a tab'), 'Write something'],
  'data-table': [(live) => click(live, 'Next'), '5–7 of 7'],
  'data-table-server': [
    async (live) => {
      await live.getByLabel('Server is down').check();
      await click(live, 'Class');
      await live.getByText('The server answered 503.').waitFor();
      await live.getByLabel('Server is down').uncheck();
      await click(live, 'Retry');
    },
    '1–4 of 17',
  ],
  'combo-box': [
    async (live) => {
      await live.getByRole('combobox').fill('lisb');
      await live.getByRole('option').click();
    },
    'Chosen: Europe/Lisbon',
  ],
  'confirm-button': [
    async (live, page) => {
      await click(live, 'Delete');
      await page.getByLabel('Keep the newest').check();
    },
    'This deletes 11 of them.',
  ],
  'modal-dialog': [(live, page) => click(live, 'Pick a corner').then(() => click(page, 'Blue')), 'Blue corner.'],
  'toast-list': [(live) => click(live, 'Fail'), 'The card was declined.'],
  'nav-bar': [(live) => expectTexts(live.locator('[aria-current]'), ['Docs']), 'Docs'],
  track: [(live) => click(live, 'Score a round'), 'Total: 29'],
  interpolation: [(live) => live.getByRole('slider').press('ArrowRight'), 'Round 4 of 12, with 8 to go.'],
  postbox: [
    async (live) => {
      await live.getByLabel('One observable').fill('Dong');
      expect(await live.getByLabel('Another').inputValue()).to.equal('Dong');
    },
    'Another, on the same topic',
  ],
  modules: [(live) => click(live, 'One more'), '4 rounds'],
  projections: [(live) => live.getByLabel('Wraps').check(), 'To pack: Gloves, Rope'],
  delegation: [(live) => click(live, 'Hook'), 'Hook landed.'],
  widgets: [
    async (live, page) => {
      await click(live, 'Modal');
      await click(page, 'Close');
      await click(live, 'Collapse');
      await click(live, 'Popover');
      await click(page, 'Count: 0');
    },
    'Count: 1',
  ],
  sortable: [
    async (live, page) => {
      await live.getByRole('listitem').first().focus();
      for (const key of ['Space', 'End', 'Space']) await page.keyboard.press(key);
    },
    'Cross → Hook → Jab',
  ],
  validation: [(live) => live.getByRole('textbox').fill('admin'), 'That name is taken.'],
  debug: [(live) => click(live, 'Raise the price'), 'computed total'],
};

describe('the gallery', () => {
  it('lists every example, and fetches one only when it is chosen', async () => {
    const { page, requests } = await visit('#/docs');
    const row = (name: string) => page.getByRole('treeitem', { name, exact: true });
    await page.getByText('Hello, world!').waitFor();
    await expectTexts(page.locator('[role=treeitem][href]'), Object.keys(examples));
    expect(requests.filter((path) => /-demo/.test(path) && !/greeter-demo/.test(path))).to.be.empty;

    await row('greeter').press('s');
    await page.keyboard.press('Enter');
    await page.getByText('Jab → Cross → Hook').waitFor();
    await expectFocus(row('sortable'));
    expect(requests.join()).to.include('sortable-demo');

    await page.goBack();
    await page.getByText('Hello, world!').waitFor();
    await expectTexts(page.getByRole('treeitem', { selected: true }), ['greeter']);
  });

  it('shows a component’s own source as it is on disk', async () => {
    const { page } = await visit('#/docs?show=tree');
    await page.getByRole('tab', { name: 'tree.ts' }).click();
    expect(await page.getByRole('tabpanel', { name: 'tree.ts' }).locator('pre').textContent()).to.equal(
      sourceOf('app/components/tree/tree.ts'),
    );
  });

  for (const dir of ['ltr', 'rtl']) {
    it(`fits every editor, and a row of tabs, on a phone in ${dir}`, async () => {
      const { page } = await visit('#/docs?show=click-to-edit', { viewport: { width: 380, height: 740 } });
      await page.evaluate(`document.dir = '${dir}'`);
      const live = page.locator('.gallery-live');
      for (const name of ['Title', 'Hours', 'Due', 'Status', 'Note']) {
        // At the far end, where Cancel appears.
        const text = live.getByTitle(`Edit ${name}`);
        await text.dblclick({ position: { x: dir === 'ltr' ? (await text.boundingBox())!.width - 4 : 4, y: 12 } });
        await expectFocus(live.getByLabel(name, { exact: true }));
      }
      expect(await page.evaluate('document.documentElement.scrollWidth')).to.equal(380);
      await expectAccessible(page);

      await page.setViewportSize({ width: 380, height: 740 });
      await page.evaluate("location.hash = '#/docs?show=tabbed-navigation'");
      for (let count = 0; count < 5; count++) await click(live, 'Add a tab');
      const { x, width } = (await live.getByRole('tab', { name: 'Note 5', selected: true }).boundingBox())!;
      expect([x >= 0, x + width <= 380]).to.eql([true, true]);
      await expectAccessible(page);
    });
  }

  it('does not take a half-typed date for none', async () => {
    const { page } = await visit('#/docs?show=click-to-edit');
    await page.getByTitle('Edit Due').click();
    for (const key of ['Backspace', 'Enter']) await page.keyboard.press(key);
    await page.getByText('Enter a date.').waitFor();
  });

  it('shows a dialog’s title while its files are slow, and plain words when they do not come', async () => {
    const { page, allowErrors } = await visit('#/docs?show=modal-dialog');
    allowErrors(/could not be fetched/, /ERR_FAILED/);
    await page.getByText('No corner yet.').waitFor();
    await page.locator('pre').waitFor();
    let goOffline!: () => void;
    const offline = new Promise<void>((resolve) => (goOffline = resolve));
    await page.route('**', (request) => offline.then(() => request.abort()));
    await click(page, 'Pick a corner');
    const dialog = page.getByRole('dialog', { name: 'Which corner?' });
    await dialog.getByText('Loading…').waitFor();
    goOffline();
    await expectTexts(dialog.getByRole('alert'), ['Did not load: Check your connection.']);
    await expectAccessible(page);
    await page.unroute('**');
    await click(dialog, 'Retry');
    await dialog.getByText('Loading…').waitFor({ state: 'hidden' });
    await click(dialog, 'Blue');
    await page.getByText('Blue corner.').waitFor();
  });

  it('holds a toast under the mouse, but not after a tap', async () => {
    const { page } = await visit('#/docs?show=toast-list', { hasTouch: true });
    const countdownIs = (state: string) =>
      page.waitForFunction(
        (wanted) => document.querySelector('.toast')!.getAnimations({ subtree: true })[0].playState === wanted,
        state,
      );
    await page.locator('.gallery-live button').first().click();
    await page.locator('.toast span').hover();
    await countdownIs('paused');
    await page.mouse.move(0, 0);
    await page.locator('.toast span').tap();
    await page.evaluate('new Promise((resolve) => requestAnimationFrame(resolve))');
    await countdownIs('running');
  });

  for (const [name, [act, shows]] of Object.entries(examples)) {
    it(`runs ${name} beside its source`, async () => {
      const { page } = await visit(`#/docs?show=${name}`, { reducedMotion: 'reduce' });
      const file = `app/pages/docs/_components/${name}-demo/${name}-demo.html`;
      expect(await page.locator('pre').textContent()).to.equal(sourceOf(file));
      await act(page.locator('.gallery-live'), page);
      await page.locator('.gallery-live, .popover, .toast').getByText(shows).waitFor();
      await expectAccessible(page);
    });
  }
});
