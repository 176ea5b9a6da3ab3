import { expect } from 'chai';
import { expectAccessible, expectFocus, expectTexts, visit } from 'southpaw/e2e';

describe('the cart', () => {
  it('chains exact totals from the lines to the JSON', async () => {
    const { page } = await visit('#/samples/cart');
    await expectTexts(page.locator('dd'), ['$69.94', '$5.60', '$75.54']);
    await page.getByRole('button', { name: 'Add a line' }).press('Enter');
    const line = page.getByRole('group', { name: 'Line 3' });
    await expectFocus(line.getByLabel('Category'));
    await line.getByLabel('Category').selectOption('Gloves');
    await line.getByLabel('Product').selectOption('Hand wraps');
    await line.getByLabel('Quantity').fill('3');
    await page.getByRole('button', { name: 'Remove line 1' }).press('Enter');

    await expectFocus(page.getByRole('button', { name: 'Add a line' }));
    await expectTexts(page.locator('dd'), ['$53.29', '$4.26', '$57.55']);
    expect(JSON.parse(await page.innerText('pre'))).to.eql({
      lines: [
        { sku: 'TR-RP', quantity: 1, cents: 1999 },
        { sku: 'GL-WR', quantity: 3, cents: 3330 },
      ],
      taxCents: 426,
      totalCents: 5755,
    });
  });

  it('leaves out a line whose category has changed, or whose quantity is not a count', async () => {
    const { page } = await visit('#/samples/cart');
    await page.getByLabel('Category').first().selectOption('Protection');
    await expectTexts(page.getByLabel('Product').first().locator('option'), ['Choose…', 'Mouthguard', 'Headguard']);
    for (const quantity of ['', '0', '-1', '1.5', '1e2', '1000']) {
      await page.getByLabel('Quantity').last().fill('1');
      await expectTexts(page.locator('dd').first(), ['$19.99']);
      await page.getByLabel('Quantity').last().fill(quantity);
      await expectTexts(page.locator('dd').first(), ['$0.00']);
    }
    await page.getByText('Enter 1 to 999.').waitFor();
    await expectAccessible(page);
  });
});
