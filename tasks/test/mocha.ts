import path from 'node:path';
import { prepareRuntime } from '../compile';
import { TaskError } from '../problem';
import { type Project, relativePath } from '../project';
import { runNode } from '../run';
import { commandLineOptions, findTests } from './options';

/** Runs the tests of the tasks, in Node. */
export function node(project: Project): Promise<void> {
  return runMocha(project, 'tasks', []);
}

/** Runs the whole-app tests, which drive a browser from Node. */
export function e2e(project: Project): Promise<void> {
  return runMocha(project, 'test', ['--require', path.join(project.kit, 'test', 'support', 'hooks.ts')]);
}

async function runMocha(project: Project, folder: string, flags: string[]): Promise<void> {
  const { only = [folder], grep } = commandLineOptions();
  const files = findTests(project, only).map(file => relativePath(project.root, file));
  if (!files.length) throw new TaskError(`There are no *.test.ts files in ${only.join(', ')}.`);
  await prepareRuntime(project);

  const mocha = [require.resolve('mocha/bin/mocha.js'), '--require', require.resolve('tsx/cjs'), ...flags];
  const settings = ['--timeout', '120000', '--fail-zero', '--exit', ...(grep ? ['--fgrep', grep] : [])];
  await runNode([...mocha, ...settings, ...files], project.root, `Tests failed in ${only.join(', ')}.`);
}
