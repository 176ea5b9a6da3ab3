import { expect } from 'chai';
import type { Locator, Page } from 'playwright-core';
import { buildAndServe, type Site, until, visit } from './support';
import { describeSamples } from './support/samples';
import { holders, nestingApp } from './support/nesting-app';
import { Scratch } from './support/scratch';

const button = (root: Page | Locator, name: string) => root.getByRole('button', { name, exact: true });
const shows = (page: Page, text: string) => page.getByText(text, { exact: true }).waitFor();
const hasFocus = (target: Locator) => target.and(target.page().locator(':focus')).waitFor();

/** Waits until Chromium's own accessibility tree, which leaves out what is inert, holds the text. */
async function isSpoken(page: Page, text: string): Promise<void> {
  const session = await page.context().newCDPSession(page);
  await until(async () => {
    const { nodes } = await session.send('Accessibility.getFullAXTree');
    return nodes.some(({ ignored, name }) => !ignored && String(name?.value).includes(text));
  });
}

/** Presses Escape, which has to close this and put the focus on that. */
async function escape(closing: Locator, opener: Locator): Promise<void> {
  await closing.page().keyboard.press('Escape');
  await closing.waitFor({ state: 'hidden' });
  await hasFocus(opener);
}

/** What a person does with each widget. A click fails unless the pointer really reaches its target. */
const uses: Record<string, (page: Page) => Promise<unknown>> = {
  async tooltip(page) {
    await button(page, 'Hint').focus();
    await page.getByRole('tooltip').hover();
    await isSpoken(page, 'A hint');
    await escape(page.getByRole('tooltip'), button(page, 'Hint'));
  },
  async popover(page) {
    await button(page, 'Pop').click();
    await button(page, 'Inside').click();
    await escape(button(page, 'Inside'), button(page, 'Pop'));
  },
  async 'confirm-button'(page) {
    await button(page, 'Erase').click();
    await button(page.getByRole('dialog', { name: 'Are you sure?' }).last(), 'Erase').click();
    await shows(page, 'Erased');
  },
  async dialog(page) {
    await button(page, 'Ask').click();
    await page.getByText('Hello, dialog!').click();
    await escape(page.getByText('Hello, dialog!'), button(page, 'Ask'));
  },
  async modal(page) {
    await button(page, 'Modal').click();
    await hasFocus(page.getByLabel('Inner modal'));
    await button(page, 'Press').click();
    await escape(button(page, 'Press'), button(page, 'Modal'));
  },
  collapse: (page) =>
    button(page, 'More')
      .click()
      .then(() => shows(page, 'Folded')),
  async 'click-to-edit'(page) {
    await button(page, 'Name').click();
    await escape(page.getByRole('textbox', { name: 'New name' }), button(page, 'Name'));
  },
  tree: (page) =>
    page
      .getByRole('treeitem')
      .press('ArrowRight')
      .then(() => shows(page, 'Leaf')),
  tabs: (page) =>
    page
      .getByRole('tab', { name: 'One' })
      .press('ArrowRight')
      .then(() => shows(page, 'Hello, Two!')),
  'data-table': (page) =>
    button(page, 'Letter')
      .click()
      .then(() => shows(page, 'Row a')),
  async 'combo-box'(page) {
    const field = page.getByRole('combobox', { name: 'Fruit' });
    await field.click();
    await page.getByRole('option', { name: 'Pear' }).click();
    await field.press('ArrowDown');
    await escape(page.getByRole('listbox'), field);
    expect(await field.inputValue()).to.equal('Pear');
  },
  async sortable(page) {
    await page.getByText('Ace', { exact: true }).press('Space');
    await page.keyboard.press('ArrowRight');
    await page.keyboard.press('Escape');
    await isSpoken(page, 'Cancelled. Back at 1 of 2.');
  },
  validation: (page) =>
    page
      .getByLabel('Code')
      .fill('x')
      .then(() => isSpoken(page, 'Enter digits only.')),
};

describeSamples('the components and plugins together, on plain Bootstrap', () => {
  let site: Site;
  before(async () => {
    // The root's own `overflow` is what keeps Bootstrap's scroll lock from working.
    const theme = { 'app/styles/theme.css': 'html { overflow-y: scroll }' };
    site = await buildAndServe(
      new Scratch().copy('app/boot', 'app/components', 'app/shared', 'app/styles').write({ ...nestingApp, ...theme }),
    );
  });

  async function open(holder: keyof typeof holders): Promise<Page> {
    const options = { reducedMotion: 'reduce', viewport: { width: 1000, height: 1100 } } as const;
    const { page } = await visit(site, `#/?in=${holder}`, options);
    if (holders[holder].includes('Open')) await button(page, 'Open').click();
    await shows(page, 'Hello, One!');
    await page.waitForFunction(() => document.querySelector('confirm-button [aria-haspopup]'));
    return page;
  }

  for (const holder of Object.keys(holders) as (keyof typeof holders)[]) {
    it(`work inside a ${holder}, which stays open, and go with it`, async () => {
      const page = await open(holder);
      for (const [name, use] of Object.entries(uses)) {
        await use(page).catch((error) => expect.fail(`${name}: ${error.message}`));
        expect(await button(page, 'Hint').isVisible(), `after ${name}`).to.be.true;
      }
      await button(page, 'Toast').click();
      await isSpoken(page, 'It did not go.');
      await button(page.locator('[aria-live]'), 'Dismiss').hover();
      await button(page, 'Pop').click();
      await page.evaluate('location.hash = "#/elsewhere"');
      await page.locator('every-widget, dialog').first().waitFor({ state: 'detached' });
      expect(await page.locator('.popover, .modal, .modal-backdrop, .modal-open').count()).to.equal(0);
      await button(page.locator('toast-list'), 'Dismiss').click();
    });
  }

  for (const holder of ['dialog', 'modal'] as const) {
    it(`keep the page still behind a ${holder}, and no longer`, async () => {
      const page = await open(holder);
      const scrolled = async (): Promise<number> => {
        await page.mouse.move(20, 400);
        await page.evaluate(
          `window.wheeled = new Promise((done) => addEventListener('wheel', done, { once: true })), 0`,
        );
        await page.mouse.wheel(0, 300);
        // The page learns of a scroll in the frame after the wheel's event.
        await page.evaluate(
          `wheeled.then(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))))`,
        );
        return page.evaluate('scrollY');
      };
      expect(await scrolled()).to.equal(0);
      await escape(button(page, 'Hint'), button(page, 'Open'));
      await until(scrolled);
    });
  }
});
