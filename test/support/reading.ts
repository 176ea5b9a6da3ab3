import { expect } from 'chai';
import type { Locator } from 'playwright-core';
import { until } from './until';

/** Waits for the elements to show these texts, and fails with what they show instead. */
export async function expectTexts(elements: Locator, expected: string[]): Promise<void> {
  const read = async () => (await elements.allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim());
  await until(async () => JSON.stringify(await read()) === JSON.stringify(expected)).catch(async () => {
    expect(await read()).to.eql(expected);
  });
}

/** Waits for the element to have the focus. */
export async function expectFocus(element: Locator): Promise<void> {
  await element.and(element.page().locator(':focus')).waitFor();
}
