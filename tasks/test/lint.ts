import { ESLint } from 'eslint';
import { TaskError } from '../base/problem';
import type { Project } from '../base/project';
import { runNode } from '../base/run';

/** Checks the code with ESLint, and its layout with Prettier. */
export async function lint({ root }: Project): Promise<void> {
  await Promise.all([runEslint(root), runPrettier(root)]);
}

async function runEslint(root: string): Promise<void> {
  const eslint = new ESLint({ cwd: root });
  const results = (await eslint.lintFiles('.')).filter(({ messages }) => messages.length);
  if (!results.length) return;
  console.error(await (await eslint.loadFormatter()).format(results));
  throw new TaskError('The linter found problems.');
}

function runPrettier(root: string): Promise<void> {
  const args = [require.resolve('prettier/bin/prettier.cjs'), '--check', '--log-level', 'warn', '.'];
  return runNode(args, root, 'Some files are not formatted. Run "npx prettier --write ." to format them.');
}
