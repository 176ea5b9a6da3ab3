import axe from 'axe-core';
import { expect } from 'chai';
import type { Page } from 'playwright-core';

const wcag22aa = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];

/** Each theme at one width: colour does not depend on the width, nor layout on the theme. */
const views = [
  { colorScheme: 'dark', viewport: { width: 360, height: 740 } },
  { colorScheme: 'light', viewport: { width: 1280, height: 800 } },
] as const;

/** Checks the page as it stands with axe-core, dark on a phone and light on a desktop, and that it never scrolls sideways. */
export async function expectAccessible(page: Page): Promise<void> {
  if (!(await page.evaluate('"axe" in window'))) await page.evaluate(axe.source);

  for (const { colorScheme, viewport } of views) {
    await page.setViewportSize(viewport);
    // Without transitions, axe never sees a colour that is halfway between the themes.
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    // A page hears of the change before its next frame.
    await page.evaluate('new Promise((resolve) => requestAnimationFrame(resolve))');

    const options = { runOnly: [...wcag22aa, 'best-practice'], resultTypes: ['violations'], preload: false };
    const { violations } = await page.evaluate<axe.AxeResults>(`axe.run(${JSON.stringify(options)})`);
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html}\n${node.failureSummary}`),
    );
    expect(found, `axe, ${colorScheme}:\n${found.join('\n')}\n`).to.have.length(0);

    const width = await page.evaluate<number>('document.documentElement.scrollWidth');
    expect(width, 'the width of the page').to.be.at.most(viewport.width);
  }
}
