import { expectAccessible, expectFocus, expectTexts, type Page, visit } from 'southpaw/e2e';

const list = (page: Page, name: string) => page.getByRole('list', { name });
const cards = (page: Page, name: string) => list(page, name).getByRole('listitem');

async function drag(page: Page, title: string, onto: string): Promise<void> {
  await page.getByText(title).hover();
  await page.mouse.down();
  const box = (await list(page, onto).boundingBox())!;
  await page.mouse.move(box.x + box.width / 2, box.y + box.height - 10, { steps: 8 });
  await page.mouse.move(box.x + box.width / 2, box.y + box.height - 8, { steps: 2 });
  await page.mouse.up();
}

describe('the board', () => {
  it('takes dragged cards until a list is at its limit', async () => {
    const { page } = await visit('#/samples/board', { reducedMotion: 'reduce' });
    const full = ['Read the gallery', 'Try the dark theme', 'Run npm start'];
    await drag(page, 'Run npm start', 'Doing');
    await expectTexts(cards(page, 'Doing'), full);
    await page.getByText('3 of 3, full').waitFor();

    await drag(page, 'Add an orders page', 'Doing');
    await page.getByLabel('New card in Doing').fill('One more');
    await page.keyboard.press('Enter');
    await expectTexts(cards(page, 'Doing'), full);
    await expectAccessible(page);
  });

  it('adds a card, moves it by keyboard, and still has it after a visit to another page', async () => {
    const { page } = await visit('#/samples/board');
    await page.getByLabel('New card in Done').fill('<b>Ship</b>');
    for (const key of ['Enter', 'Shift+Tab', 'Space', 'ArrowUp', 'Space']) await page.keyboard.press(key);
    await expectTexts(cards(page, 'Done'), ['<b>Ship</b>', 'Run npm start']);
    for (const key of ['Space', 'ArrowLeft', 'Space']) await page.keyboard.press(key);
    await expectTexts(cards(page, 'Doing'), ['<b>Ship</b>', 'Read the gallery', 'Try the dark theme']);
    await expectFocus(cards(page, 'Doing').first());

    await page.evaluate("location.hash = '#/'");
    await list(page, 'Doing').waitFor({ state: 'detached' });
    await page.goBack();
    await expectTexts(cards(page, 'Doing'), ['<b>Ship</b>', 'Read the gallery', 'Try the dark theme']);
  });
});
