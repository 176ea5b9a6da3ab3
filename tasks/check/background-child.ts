// The process behind BackgroundChecker. It answers each message with the app's problems, and ends with its parent.
import { constants, setPriority } from 'node:os';
import { openProject } from '../base/project';
import { Checker } from './checker';
import { runJob } from './job';

try {
  setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
} catch {
  // The priority is lower than that already.
}

const checker = new Checker(openProject(), { isKitApp: true });

process.on('message', async () => {
  const { findings } = await runJob(checker, { extent: 'app' });
  const errors = findings.filter(({ severity }) => severity === 'error');
  process.send!(
    errors.map(({ file, line, column, message }) => ({ file, line, column, message })),
    () => {},
  );
});
