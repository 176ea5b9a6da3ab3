import { availableParallelism } from 'node:os';
import path from 'node:path';
import { type RunSettings, settingsVariable } from '../../scripts/e2e/run-settings';
import { type Project, relativePath } from '../base/project';
import { runNode } from '../base/run';
import { prepareRuntime } from '../compile';
import { findBrowser } from './browser';
import { commandLineOptions, pickTests, type TestOptions } from './options';

const preloads = ['tasks/typescript.js', 'tasks/test/app-imports.ts', 'scripts/e2e/hooks.ts'];

/** Runs the tests of the tasks, in Node. */
export function node(project: Project): Promise<void> {
  return runKitTests(project, 'tasks');
}

/** Runs the kit's whole-app tests, which drive a browser from Node. */
export function e2e(project: Project): Promise<void> {
  return runKitTests(project, 'test');
}

/** Installs a new app with each package manager. */
export function installs(project: Project): Promise<void> {
  return runMocha(project, [path.join(project.kit, 'test/package/installs.ts')], commandLineOptions());
}

async function runKitTests(project: Project, folder: string): Promise<void> {
  const options = commandLineOptions();
  const files = pickTests(project, folder, options, 'test');
  if (!files.length) return;
  await prepareRuntime(project, { minified: true });
  await runMocha(project, files, options);
}

/** Runs test files in Node, several at a time, with a browser at hand. */
export async function runMocha(project: Project, files: string[], options: TestOptions): Promise<void> {
  const { grep, url, headed, mayBeEmpty } = options;
  const settings: RunSettings = { browser: await findBrowser(project), url, headed };
  const jobs = headed ? 1 : Math.min(availableParallelism(), files.length, 4);
  const args = [
    '--enable-source-maps',
    require.resolve('mocha/bin/mocha.js'),
    ...preloads.flatMap((file) => ['--require', path.join(project.kit, file)]),
    ...['--timeout', '180000', '--slow', '10000', '--exit'],
    ...(jobs > 1 && !grep ? ['--parallel', '--jobs', String(jobs)] : mayBeEmpty ? [] : ['--fail-zero']),
    ...(grep ? [`--fgrep=${grep}`] : []),
    ...files.map((file) => relativePath(project.root, file)),
  ];
  await runNode(args, project.root, 'Tests failed.', { [settingsVariable]: JSON.stringify(settings) });
}
