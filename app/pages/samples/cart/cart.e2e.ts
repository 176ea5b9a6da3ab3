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

  it('removes one line by a double click, has room for the largest amount, and outlasts a visit elsewhere', async () => {
    const { page } = await visit('#/samples/cart');
    await page.getByRole('button', { name: 'Remove line 1' }).dblclick();
    await page.getByLabel('Product').selectOption('Heavy bag, 45 kg');
    await page.getByLabel('Quantity').fill('999');
    await page.evaluate("location.hash = '#/'");
    await page.getByLabel('Quantity').waitFor({ state: 'detached' });
    await page.goBack();
    await expectTexts(page.locator('.cart-amount'), ['$188,811.00']);
    for (const width of [320, 768, 992, 1280]) {
      await page.setViewportSize({ width, height: 800 });
      const field = (await page.getByLabel('Quantity').boundingBox())!;
      const amount = (await page.locator('.cart-amount strong').boundingBox())!;
      expect(amount.x, `at ${width} px`).to.be.above(field.x + field.width);
    }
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
