import { ESLint } from 'eslint';
import { TaskError } from './problem';
import type { Project } from './project';

export async function lint({ root }: Project): Promise<void> {
  const eslint = new ESLint({ cwd: root });
  const results = (await eslint.lintFiles('.')).filter(({ messages }) => messages.length);
  if (!results.length) return;
  console.error(await (await eslint.loadFormatter()).format(results));
  throw new TaskError('The linter found problems.');
}
