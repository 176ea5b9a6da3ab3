import { expect } from 'chai';
import { expectAccessible, expectFocus, expectTexts, type Page, visit } from 'southpaw/e2e';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const summary = (page: Page) => page.locator('data-table').getByRole('status');
const firstRow = (page: Page) => page.locator('tbody tr').first();

describe('the table', () => {
  it('keeps its view in the address, for Back from a part and for a copied link', async () => {
    const { page } = await visit('#/samples/table');
    await expectTexts(summary(page), ['1–10 of 10,000']);
    await page.getByRole('searchbox').fill('p-000');
    await button(page, 'Code').press('Enter');
    await expectTexts(summary(page), ['1–10 of 99']);
    await button(page, 'Next').click();
    await page.getByText('P-00089').waitFor();
    await expectAccessible(page);

    await firstRow(page).getByRole('link').click();
    await expectTexts(page.locator('h1'), ['Part P-00089']);
    await page.goBack();
    await page.getByRole('cell', { name: 'P-00089', exact: true }).waitFor();
    expect(page.url().split('?')[1].split('&')).to.have.members(['q=p-000', 'sort=-code', 'page=2']);
    await page.reload();
    await expectTexts(summary(page), ['11–20 of 99']);

    await page.getByLabel('Low stock').check();
    await expectTexts(summary(page), ['1–4 of 4']);
  });

  it('restocks parts that were ticked on two pages', async () => {
    const { page } = await visit('#/samples/table?low=true');
    await page.getByLabel('Select P-00001').check();
    await button(page, 'Next').click();
    await expectTexts(summary(page), ['11–20 of 201']);
    await page.getByLabel('Select this page').check();
    await button(page, 'Restock').click();
    await page.getByText('Parts restocked: 11.').waitFor();
    await expectTexts(summary(page), ['11–20 of 190']);
  });

  it('shows the top of the next page on a phone', async () => {
    const { page } = await visit('#/samples/table', { viewport: { width: 380, height: 400 } });
    await expectTexts(summary(page), ['1–10 of 10,000']);
    await button(page, 'Next').click();
    await expectTexts(summary(page), ['11–20 of 10,000']);
    expect((await firstRow(page).boundingBox())!.y).to.be.within(0, 100);
  });

  it('edits a part, and shows the server’s refusal at its field', async () => {
    const { page } = await visit('#/samples/table/P-00001?q=P-00001');
    const name = page.getByLabel('Name');
    await name.fill('Steel hinge, 3 mm');
    await page.getByLabel('Price').fill('1,250.5');
    await page.getByRole('combobox').fill('malmo ny');
    await page.getByRole('option', { name: 'Malmö Nylon' }).waitFor();
    await page.keyboard.press('Enter');
    await button(page, 'Save').click();
    await page.getByText('P-00002 has this name already.').waitFor();
    await expectFocus(name);
    await expectAccessible(page);

    const question = page.waitForEvent('dialog').then((dialog) => dialog.dismiss());
    await page.getByRole('link', { name: 'All parts' }).click();
    await question;
    await name.fill('Big bolt');
    await name.press('Enter');
    await expectTexts(firstRow(page), ['P-00001 Big bolt Malmö Nylon Works 0 $1,250.50']);
  });
});
