import { formatProblem, TaskError } from '../problem';
import type { Project } from '../project';
import { Checker } from './checker';

/** `npm run check`: the types of everything that tsconfig.json includes, and then the templates. */
export function check(project: Project): void {
  const { problems, warnings } = new Checker(project).run('project');
  // Printed here, as gulp would put the time before the first one.
  for (const problem of [...warnings, ...problems]) console.error(formatProblem(problem));
  if (problems.length)
    throw new TaskError(`The check found ${problems.length === 1 ? 'a problem' : `${problems.length} problems`}.`);
}
