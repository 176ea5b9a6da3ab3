import { expect } from 'chai';
import { productionSite, visit } from './support';
import { expectAccessible } from './support/accessibility';
import { expectFocus, expectTexts } from './support/reading';

describe('the home page and the layout', () => {
  it('greets the name that is edited, by keyboard alone', async () => {
    const { page } = await visit(await productionSite());
    await expectTexts(page.locator('greeter'), ['Hello, world!', 'Hello, Southpaw!']);
    await expectAccessible(page);

    await page.getByRole('link', { name: 'Skip to content' }).press('Enter');
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await page.keyboard.press('ControlOrMeta+A');
    await page.keyboard.type('<ring>');
    await expectAccessible(page);
    await page.keyboard.press('Enter');
    await expectTexts(page.locator('greeter'), ['Hello, <ring>!', 'Hello, Southpaw!']);
    await expectFocus(page.getByRole('button', { name: '<ring>' }));
  });

  it('folds the nav bar on a phone, with no script from Bootstrap, jQuery or a plugin', async () => {
    const { page, requests } = await visit(await productionSite(), '', { viewport: { width: 360, height: 740 } });
    await page.getByRole('button', { name: 'Menu' }).click();
    await expectTexts(page.locator('.nav-link:visible'), ['Home', 'Docs', 'Cart', 'Files', 'Table', 'Board', 'Settings']);
    expect(requests.filter((path) => /(bootstrap|jquery|plugins).*\.js$/.test(path))).to.be.empty;

    await page.getByRole('link', { name: 'Cart' }).click();
    await page.getByRole('heading', { name: 'Cart' }).waitFor();
    await expectTexts(page.locator('.nav-link:visible'), []);
  });

  it('names an unknown address, and offers a way out', async () => {
    const { page } = await visit(await productionSite(), `#/${'nowhere'.repeat(20)}`);
    await page.getByText('Nothing lives at /nowhere').waitFor();
    await expectAccessible(page);
    await page.getByRole('main').getByRole('link', { name: 'Home' }).click();
    await page.getByText('Hello, world!').waitFor();
  });
});
