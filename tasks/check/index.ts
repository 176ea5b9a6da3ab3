import { formatProblem, ProblemError } from '../problem';
import type { Project } from '../project';
import { Checker } from './checker';

/** `npm run check`: the types of everything that tsconfig.json includes, and then the templates. */
export function check(project: Project): void {
  const { problems, warnings } = new Checker(project).run('project');
  for (const warning of warnings) console.warn(formatProblem(warning));
  if (problems.length) throw new ProblemError(problems);
}
