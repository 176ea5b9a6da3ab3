import { expect } from 'chai';
import { expectAccessible, expectFocus, expectTexts, type Page, visit } from 'southpaw/e2e';

const names = (page: Page) => page.locator('.edit-view > :first-child');
const trail = (page: Page) => page.getByRole('navigation', { name: 'Breadcrumb' }).getByRole('link');

describe('the file manager', () => {
  it('keeps the folder in the URL, with breadcrumbs and Back', async () => {
    const { page } = await visit('#/samples/files/Design/Screenshots');
    await expectTexts(trail(page), ['All files', 'Design', 'Screenshots']);
    await trail(page).first().click();
    await page.getByRole('link', { name: 'Q&A reports' }).click();
    await expectTexts(names(page), ['summary.pdf', 'survey 100%.csv']);
    expect(page.url()).to.match(/#\/samples\/files\/Q%26A%20reports$/);
    await page.goBack();
    await page.getByRole('link', { name: 'Archive' }).click();
    await page.getByText('This folder is empty.').waitFor();
    await page.goto(`${page.url()}/missing`);
    await page.getByText('There is no such folder.').waitFor();
  });

  it('sorts by a column, and searches the folders below', async () => {
    const { page } = await visit('#/samples/files/Design');
    await expectTexts(names(page), ['Screenshots', 'logo.svg', 'palette.css']);
    await page.getByRole('button', { name: 'Size' }).click();
    await expectTexts(names(page), ['palette.css', 'logo.svg', 'Screenshots']);
    await page.getByRole('searchbox').fill('DARK');
    await expectTexts(page.locator('tbody td:nth-child(-n+3)').last(), ['184.3 kB']);
    await expectTexts(names(page), ['home, dark.png']);
    await expectAccessible(page);
  });

  it('renames in place: a name is required, Escape cancels and Enter saves', async () => {
    const { page } = await visit('#/samples/files/Design');
    const field = page.getByRole('textbox', { name: 'name' });
    await page.getByRole('button', { name: 'logo.svg', exact: true }).press('Enter');
    for (const [name, message] of [
      [' ', 'is required'],
      ['PALETTE.css', 'is taken'],
      ['a/b', 'slash'],
    ]) {
      await field.fill(name);
      await field.press('Enter');
      await page.getByRole('alert').getByText(message).waitFor();
    }
    await expectAccessible(page);
    await field.press('Escape');
    await page.keyboard.press('Enter');
    await field.fill('theme <1>.mp3');
    await field.press('Enter');
    await expectTexts(names(page), ['Screenshots', 'palette.css', 'theme <1>.mp3']);
    await expectFocus(page.getByRole('button', { name: 'theme <1>.mp3', exact: true }));
    await page.locator('.file-icon[data-type=Audio]').waitFor();
  });

  it('adds a folder through a dialog, and deletes only after a confirmation', async () => {
    const { page } = await visit('#/samples/files/Archive');
    await page.getByRole('button', { name: 'New folder' }).press('Enter');
    await expectFocus(page.getByRole('dialog').getByLabel('Name'));
    await page.keyboard.press('Enter');
    await page.getByText('A name is required.').waitFor();
    await expectAccessible(page);
    await page.keyboard.type('50% #1?');
    await page.keyboard.press('Enter');
    await expectFocus(page.getByRole('button', { name: 'New folder' }));
    await page.getByRole('link', { name: '50% #1?' }).click();
    await expectTexts(trail(page), ['All files', 'Archive', '50% #1?']);
    await page.goBack();

    await page.getByRole('button', { name: 'Delete 50% #1?' }).press('Enter');
    await expectFocus(page.getByRole('button', { name: 'Cancel' }));
    await expectAccessible(page);
    await expectTexts(names(page), ['50% #1?']);
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await expectTexts(names(page), []);
    await expectFocus(page.getByRole('navigation', { name: 'Breadcrumb' }));
    await page.getByText('Deleted “50% #1?”.').waitFor();
  });
});
