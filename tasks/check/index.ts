import { TaskError } from '../base/problem';
import type { Project } from '../base/project';
import { Checker } from './checker';
import { runJob } from './job';
import { asText, passes } from './report';

/** `npm run check`: the types of everything that tsconfig.json includes, of the app's tests, and of the templates. */
export async function check(project: Project): Promise<void> {
  const report = await runJob(new Checker(project, { isKitApp: true }), { extent: 'project' });
  // Printed here, as gulp would put the time before the first finding.
  console.log(asText(report));
  if (!passes(report)) throw new TaskError('The check failed.');
}
