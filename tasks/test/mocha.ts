import { prepareRuntime } from '../compile';
import { TaskError } from '../problem';
import { type Project, relativePath } from '../project';
import { runNode } from '../run';
import { commandLineOptions, findTests } from './options';

/** Runs the tests of the tasks, in Node. */
export function node(project: Project): Promise<void> {
  return runMocha(project, 'tasks');
}

/** Runs the whole-app tests, which drive a browser from Node. */
export function e2e(project: Project): Promise<void> {
  return runMocha(project, 'test');
}

async function runMocha(project: Project, folder: string): Promise<void> {
  const { only = [folder], grep } = commandLineOptions();
  const files = findTests(project, only).map((file) => relativePath(project.root, file));
  if (!files.length) throw new TaskError(`There are no *.test.ts files in ${only.join(', ')}.`);
  await prepareRuntime(project, { minified: true });

  const mocha = [require.resolve('mocha/bin/mocha.js'), ...(grep ? ['--fgrep', grep] : [])];
  await runNode([...mocha, ...files], project.root, `Tests failed in ${only.join(', ')}.`);
}
