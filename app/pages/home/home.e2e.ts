import { expect } from 'chai';
import { expectAccessible, expectFocus, expectTexts, visit } from 'southpaw/e2e';

describe('the home page', () => {
  it('greets the name that is typed, by keyboard alone', async () => {
    const { page } = await visit();
    await expectTexts(page.locator('greeter'), ['Hello, world!', 'Hello, Southpaw!']);
    await expectAccessible(page);

    await page.getByRole('link', { name: 'Skip to content' }).press('Enter');
    await page.keyboard.press('Tab');
    await page.keyboard.press('ControlOrMeta+A');
    await page.keyboard.type('<ring>');
    await expectTexts(page.locator('greeter'), ['Hello, <ring>!', 'Hello, Southpaw!']);
    await expectFocus(page.getByLabel('Type a name'));
  });

  it('needs no script from Bootstrap, jQuery or a plugin', async () => {
    const { page, requests } = await visit();
    await page.getByText('Hello, world!').waitFor();
    expect(requests.filter((path) => /(bootstrap|jquery|plugins).*\.js$/.test(path))).to.eql([]);
  });
});
