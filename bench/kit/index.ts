import type { Browser } from 'playwright-core';
import { endRun } from '../../scripts/e2e/cleanup';
import { openProject } from '../../tasks/base/project';
import { prepareRuntime } from '../../tasks/compile';
import type { Figure } from '../figure';
import { measureBuildGrowth } from './build-growth';
import { measureEdits } from './edits';
import { measureFirstLoad } from './first-load';

/** Measures the production build and the development server. */
export async function measureKit(browser: Browser): Promise<Figure[]> {
  await prepareRuntime(openProject(), { minified: true });
  try {
    return [...(await measureFirstLoad(browser)), ...(await measureBuildGrowth()), ...(await measureEdits(browser))];
  } finally {
    await endRun();
  }
}
