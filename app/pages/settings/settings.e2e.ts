import { expect } from 'chai';
import { expectAccessible, expectFocus, expectTexts, newTab, type Page, visit } from 'southpaw/e2e';

const key = 'southpaw.settings';
const stored = (page: Page) => page.evaluate<string | null>(`localStorage.getItem('${key}')`);
const leave = (page: Page) => page.evaluate("location.hash = '#/elsewhere'");
const themeIs = (page: Page, theme: string) => page.locator(`html[data-bs-theme=${theme}]`).waitFor();

/** Opens the app in a browser where `script` has run first. */
async function openAfter(script: string, hash = '#/settings'): Promise<Page> {
  const { page } = await newTab();
  await page.addInitScript(script);
  await page.goto(hash);
  return page;
}

const storing = (text: string) => `localStorage.setItem('${key}', ${JSON.stringify(text)})`;

async function saveProfile(page: Page): Promise<void> {
  await page.getByLabel('Name').fill('Front desk');
  await page.getByLabel('Email').fill('desk@example.com');
  await page.keyboard.press('Enter');
}

describe('the settings page', () => {
  it('validates the profile, stores it, and has it after a reload', async () => {
    const { page } = await visit('#/settings');
    await page.getByLabel('Email').fill('desk');
    await page.keyboard.press('Enter');
    await expectFocus(page.getByLabel('Name'));
    expect(await page.locator('[aria-invalid=true]').count()).to.equal(2);
    expect(await stored(page)).to.be.null;
    await expectAccessible(page);

    await saveProfile(page);
    await page.getByText('Profile saved.').waitFor();
    await page.reload();
    expect(await page.getByLabel('Name').inputValue()).to.equal('Front desk');
    expect(JSON.parse((await stored(page))!)).to.eql({
      version: 1,
      theme: 'auto',
      name: 'Front desk',
      email: 'desk@example.com',
      bio: '',
    });
  });

  it('keeps the tab in the URL, and applies the theme on every page and in other tabs', async () => {
    const { page } = await visit('#/settings');
    await page.getByRole('tab', { name: 'Profile' }).press('ArrowRight');
    await page.waitForURL(/#\/settings\?tab=theme$/);
    await page.reload();
    await page.getByLabel('Dark').waitFor();
    await expectAccessible(page);
    await page.getByLabel('Dark').check();
    await themeIs(page, 'dark');

    const other = await page.context().newPage();
    await other.goto('#/no-such-page');
    await themeIs(other, 'dark');
    await page.getByLabel('Light').check();
    await themeIs(other, 'light');
  });

  for (const hears of [true, false]) {
    it(`keeps what another tab has saved, ${hears ? 'and shows it beside what is typed' : 'also unawares'}`, async () => {
      const { page } = await visit('#/settings');
      await saveProfile(page);
      await page.getByText('Profile saved.').waitFor();
      const other = await page.context().newPage();
      // A tab that the browser has frozen gets no storage events.
      if (!hears) await other.addInitScript("addEventListener('storage', (event) => event.stopImmediatePropagation())");
      await other.goto('#/settings');
      await other.getByLabel('Bio').fill('Open late');
      await page.getByLabel('Name').fill('Back office');
      await page.keyboard.press('Enter');
      await page.getByText('Unsaved changes').waitFor({ state: 'hidden' });
      if (hears) await other.waitForFunction(() => document.querySelector('input')!.value === 'Back office');

      await other.getByRole('button', { name: 'Save' }).click();
      await page.waitForFunction(() => document.querySelector('textarea')!.value === 'Open late');
      expect(JSON.parse((await stored(page))!)).to.include({ name: 'Back office', bio: 'Open late' });
      for (const tab of [page, other]) await tab.getByText('Unsaved changes').waitFor({ state: 'hidden' });
    });
  }

  it('asks before unsaved changes are left behind, from either tab', async () => {
    const { page } = await visit('#/settings');
    await page.getByLabel('Name').fill('Draft');
    await page.getByRole('tab', { name: 'Theme' }).click();
    await leave(page);
    await expectFocus(page.getByRole('button', { name: 'Keep editing' }));
    await expectAccessible(page);
    await page.keyboard.press('Escape');
    await page.getByRole('tab', { name: 'Profile' }).click();
    expect(await page.getByLabel('Name').inputValue()).to.equal('Draft');

    await leave(page);
    await page.getByRole('button', { name: 'Discard' }).click();
    await page.getByRole('tab', { name: 'Profile' }).waitFor({ state: 'detached' });
  });

  it('opens version 1, with fields missing or added, and keeps the added ones', async () => {
    const page = await openAfter(storing('{"version":1,"theme":"dark","later":[1]}'));
    await themeIs(page, 'dark');
    await saveProfile(page);
    await page.getByText('Profile saved.').waitFor();
    expect(JSON.parse((await stored(page))!)).to.deep.include({ theme: 'dark', name: 'Front desk', later: [1] });
  });

  for (const text of ['{"version":1,"na', '', 'null', '{"version":2,"name":"x"}', '{"version":1,"name":7}']) {
    it(`overwrites ${text || 'an empty entry'} only when asked to`, async () => {
      const page = await openAfter(storing(text));
      await saveProfile(page);
      await page.getByText('could not be stored').waitFor();
      expect(await stored(page)).to.equal(text);
      await page.getByRole('button', { name: 'Replace the stored settings' }).click();
      await expectTexts(page.locator('.alert'), []);
      expect(JSON.parse((await stored(page))!)).to.include({ version: 1, name: 'Front desk' });
    });
  }

  it('works for the visit when storage is blocked', async () => {
    const block = `Object.defineProperty(window, 'localStorage', {
      get() { throw new DOMException('', 'SecurityError'); },
    })`;
    const page = await openAfter(block, '#/settings?tab=theme');
    await page.getByText('has blocked storage').waitFor();
    await page.getByLabel('Dark').waitFor();
    await expectAccessible(page);
    await page.getByLabel('Dark').check();
    await themeIs(page, 'dark');
  });

  it('says so when storage is full, and stores everything once there is room', async () => {
    const page = await openAfter(`for (let size = 2 ** 23, i = 0; size >= 1; ) {
      try { localStorage.setItem(i++, 'x'.repeat(size)); } catch { size /= 2; }
    }`);
    await saveProfile(page);
    await page.getByText('storage for this site is full').waitFor();
    await page.evaluate('localStorage.clear()');
    await page.getByRole('tab', { name: 'Theme' }).click();
    await page.getByLabel('Dark').check();
    await expectTexts(page.locator('.alert'), []);
    expect(JSON.parse((await stored(page))!)).to.include({ theme: 'dark', name: 'Front desk' });
  });
});
