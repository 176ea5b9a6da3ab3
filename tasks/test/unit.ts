import { readdirSync } from 'node:fs';
import path from 'node:path';
import karma from 'karma';
import { TaskError } from '../base/problem';
import { isInside, type Project } from '../base/project';
import { Watcher } from '../base/watch';
import { testsByFramework } from './frameworks';
import { commandLineOptions, findTests, type TestOptions } from './options';

type Run = TestOptions & { only: string[] };

/** Runs the app's unit tests. */
export async function app(project: Project): Promise<void> {
  const options = commandLineOptions();
  await runKarma(project, { ...options, only: placesIn(project, 'app', options) });
}

/** Runs the unit tests of the runtime, on both of its builds, and of the libraries. */
export async function libraries(project: Project): Promise<void> {
  const options = commandLineOptions();
  if (options.only) return runKarma(project, { ...options, only: placesIn(project, 'scripts', options) });

  // A page for each group, as plugins change the one `ko` object for good when they load.
  const others = readdirSync(path.join(project.kit, 'scripts')).filter((name) => name !== 'ko' && name !== 'plugins');
  const runs: Run[] = [
    { only: ['scripts/ko'], coverage: !(options.firefox || options.webkit || options.grep) },
    { only: ['scripts/ko'], minified: true },
    { only: others.map((name) => `scripts/${name}`) },
    { only: ['scripts/plugins'] },
  ];
  for (const run of runs) await runKarma(project, { ...options, mayBeEmpty: !!options.grep, ...run });
}

/** Runs every unit test that needs a browser, or those that `--only` names. */
export async function unit(project: Project): Promise<void> {
  const options = commandLineOptions();
  if (options.only || options.grep || options.watch || !project.isKit) {
    return runKarma(project, { ...options, only: options.only ?? (project.isKit ? ['scripts', 'app'] : ['app']) });
  }
  await libraries(project);
  await app(project);
}

/** The places that `--only` names. Where other kinds of test run too, those outside `folder` are left to them. */
function placesIn({ root }: Project, folder: string, { only = [folder], mayBeEmpty }: TestOptions): string[] {
  return only.filter((place) => !mayBeEmpty || isInside(path.join(root, folder), path.resolve(root, place)));
}

async function runKarma(project: Project, run: Run): Promise<void> {
  const places = run.only.join(', ');
  if (!findTests(project, run.only).length && !run.watch) {
    if (places === 'app') console.log('There are no *.test.ts files in app/ yet.');
    else if (!run.mayBeEmpty) throw new TaskError(`There are no *.test.ts files in ${places}.`);
    return;
  }
  const { mocha, jasmine } = await testsByFramework(project, run.only);
  if (!mocha.length || !jasmine.length) return runServer(project, run);
  if (run.watch) throw new TaskError('--watch runs either mocha or jasmine. Name the tests of one with --only.');
  // A page holds one framework, and --grep may pick the tests of only one.
  const mayBeEmpty = run.mayBeEmpty || !!run.grep;
  for (const framework of ['mocha', 'jasmine'] as const) await runServer(project, { ...run, framework, mayBeEmpty });
}

async function runServer(project: Project, run: Run): Promise<void> {
  const places = run.only.join(', ');
  console.log(`Unit tests in ${places}${run.minified ? ', on the minified runtime' : ''}`);
  const config = await karma.config.parseConfig(
    path.join(project.root, 'karma.conf.js'),
    { southpaw: run } as karma.ConfigOptions,
    { promiseConfig: true, throwErrors: true },
  );
  let watcher: Watcher | undefined;
  const code = await new Promise<number>((resolve, reject) => {
    const server = new karma.Server(config, resolve);
    server.start().catch(reject);
    if (run.watch) watcher = rerunOnEdits(project, server);
    // Karma takes Ctrl+C for itself, so the process ends only once nothing is left open.
  }).finally(() => watcher?.close());
  if (code !== 0) throw new TaskError(`Unit tests failed in ${places}.`);
}

/** Karma's own watcher reads a folder's path as a glob, and so misses one with brackets. */
function rerunOnEdits({ root, isKit }: Project, server: karma.Server): Watcher {
  const folders = (isKit ? ['app', 'scripts'] : ['app']).map((folder) => path.join(root, folder));
  const watcher = new Watcher(() => void server.refreshFiles());
  watcher.add(root, folders);
  return watcher;
}
