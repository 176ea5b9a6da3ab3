import { readdirSync } from 'node:fs';
import { runGulp } from '../../test/support/gulp';
import type { Figure } from '../figure';
import { appWithPages } from './generated-app';

export async function measureBuildGrowth(): Promise<Figure[]> {
  const small = await secondsToBuild(50);
  const large = await secondsToBuild(500);
  const method = 'One run of `gulp build`, start to exit, on the sample app plus that many pages of three files each.';
  return [
    { name: 'Build with 50 generated pages', value: small, unit: 's', method },
    { name: 'Build with 500 generated pages', value: large, unit: 's', method },
    {
      name: 'Build time, 500 pages over 50',
      value: large / small,
      unit: '×',
      atMost: 10,
      method: 'The ratio of the two.',
    },
  ];
}

async function secondsToBuild(count: number): Promise<number> {
  console.log(`Building ${count} pages`);
  const app = appWithPages(count);
  const start = performance.now();
  const build = runGulp(app, ['build']);
  if ((await build.exited) !== 0) throw new Error(build.output());
  const seconds = (performance.now() - start) / 1000;
  const chunks = readdirSync(app.path('dist/assets')).filter((name) => /^page-\d+-\w+\.js$/.test(name));
  if (chunks.length !== count) throw new Error(`${count} pages gave ${chunks.length} chunks.`);
  return seconds;
}
