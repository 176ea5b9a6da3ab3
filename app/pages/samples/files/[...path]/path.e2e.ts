import { expect } from 'chai';
import { expectAccessible, expectFocus, expectTexts, type Page, visit } from 'southpaw/e2e';

const names = (page: Page) => page.locator('.edit-view > :first-child');
const row = (page: Page, name: string) => page.getByRole('treeitem', { name, exact: true });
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
    await page.locator('td .file-icon[data-type=Audio]').waitFor();
  });

  it('keeps the search on Back, in the table and the tree', async () => {
    const { page } = await visit('#/samples/files');
    await page.getByRole('searchbox').fill('screen');
    await expectTexts(page.getByRole('treeitem'), ['Design', 'Screenshots']);
    await page.getByRole('link', { name: 'Screenshots' }).click();
    await expectTexts(names(page), ['home, dark.png', 'home, light.png']);
    await expectTexts(page.getByRole('treeitem', { selected: true }), ['Screenshots']);
    await page.goBack();
    await expectTexts(page.getByRole('treeitem'), ['Design', 'Screenshots']);
    expect(await page.getByRole('searchbox').inputValue()).to.equal('screen');
  });

  it('renames a folder in the tree, and Back still leads into it', async () => {
    const { page } = await visit('#/samples/files/Design/Screenshots');
    await row(page, 'Design').dblclick();
    await page.getByRole('tree').getByRole('textbox').fill('Archive');
    await page.keyboard.press('Enter');
    await page.getByText('Not saved: That name is taken.').waitFor();
    await expectAccessible(page);
    await page.getByRole('tree').getByRole('textbox').fill('Art & more');
    await page.keyboard.press('Enter');
    await expectFocus(row(page, 'Art & more'));
    await page.waitForURL(/files\/Art%20%26%20more$/);
    await page.goBack();
    await expectTexts(trail(page), ['All files', 'Art & more', 'Screenshots']);
    await page.waitForURL(/files\/Art%20%26%20more\/Screenshots$/);
    await page.goForward();
    await expectTexts(trail(page), ['All files', 'Art & more']);
  });

  it('moves by mouse and by keyboard, and never a folder into itself', async () => {
    const { page } = await visit('#/samples/files/Archive');
    await row(page, 'Design').dragTo(row(page, 'Screenshots'));
    await row(page, 'readme.md').dragTo(row(page, 'Archive'));
    await expectTexts(names(page), ['readme.md']);
    await row(page, 'Archive').press('Control+x');
    await row(page, 'Screenshots').press('Control+v');
    await expectTexts(trail(page), ['All files', 'Design', 'Screenshots', 'Archive']);
    await expectFocus(row(page, 'Archive'));
    await page.waitForURL(/files\/Design\/Screenshots\/Archive$/);
  });

  it('scrolls the tree at a swipe and moves after a long press, right to left on a phone', async () => {
    const phone = { viewport: { width: 380, height: 800 }, hasTouch: true, isMobile: true };
    const { page } = await visit('#/samples/files/Archive', phone);
    await row(page, 'Archive').waitFor();
    await page.evaluate(() => (document.dir = 'rtl'));
    const session = await page.context().newCDPSession(page);
    const touch = (type: 'touchStart' | 'touchMove' | 'touchEnd', y?: number) =>
      session.send('Input.dispatchTouchEvent', { type, touchPoints: y ? [{ x: 190, y }] : [] });
    const middleOf = async (name: string) => (await row(page, name).boundingBox())!.y + 15;
    const tree = page.getByRole('tree');
    const { y: top, height } = (await tree.boundingBox())!;

    // Sent together, as a pause after the first would make it a long press.
    await Promise.all([touch('touchStart', top + 20), ...[60, 140, 230].map((y) => touch('touchMove', top + y))]);
    await page.waitForFunction(() => !document.querySelector('[role=tree]')!.scrollTop);
    await touch('touchEnd');
    await touch('touchStart', await middleOf('logo.svg'));
    await page.locator('.tree-ghost').waitFor();
    await touch('touchMove', top + height - 4);
    await page.waitForFunction(() => document.querySelector('[role=tree]')!.scrollTop > 150);
    await touch('touchMove', top + height / 2);
    await touch('touchMove', await middleOf('Archive'));
    await page.locator('[data-drop=into]').waitFor();
    await touch('touchEnd');
    await expectTexts(names(page), ['logo.svg']);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).to.equal(380);
    await expectAccessible(page);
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
