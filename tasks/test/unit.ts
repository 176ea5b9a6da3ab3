import { readdirSync } from 'node:fs';
import path from 'node:path';
import karma from 'karma';
import { TaskError } from '../problem';
import type { Project } from '../project';
import { commandLineOptions, findTests, type TestOptions } from './options';

/** Runs the app's unit tests. */
export async function app(project: Project): Promise<void> {
  const options = commandLineOptions();
  await runKarma(project, { ...options, only: options.only ?? ['app'] });
}

/** Runs every unit test that needs a browser, or those that `--only` names. */
export async function unit(project: Project): Promise<void> {
  const options = commandLineOptions();
  if (options.only || options.grep || options.watch || !project.isKit) {
    return runKarma(project, { ...options, only: options.only ?? (project.isKit ? ['scripts', 'app'] : ['app']) });
  }
  // A page for each group, as plugins change the one `ko` object for good when they load.
  const libraries = readdirSync(path.join(project.kit, 'scripts')).filter(
    (name) => name !== 'ko' && name !== 'plugins',
  );
  await runKarma(project, { ...options, only: ['scripts/ko'], coverage: !options.firefox });
  for (const only of [libraries.map((name) => `scripts/${name}`), ['scripts/plugins'], ['app']]) {
    await runKarma(project, { ...options, only, coverage: false });
  }
}

async function runKarma(project: Project, options: TestOptions & { only: string[] }): Promise<void> {
  const places = options.only.join(', ');
  if (!findTests(project, options.only).length && !options.watch) {
    if (places !== 'app') throw new TaskError(`There are no *.test.ts files in ${places}.`);
    console.log('There are no *.test.ts files in app/ yet.');
    return;
  }
  console.log(`Unit tests in ${places}`);
  const config = await karma.config.parseConfig(
    path.join(project.root, 'karma.conf.js'),
    { southpaw: options } as karma.ConfigOptions,
    {
      promiseConfig: true,
      throwErrors: true,
    },
  );
  const code = await new Promise<number>((resolve, reject) => new karma.Server(config, resolve).start().catch(reject));
  if (code !== 0) throw new TaskError(`Unit tests failed in ${places}.`);
}
