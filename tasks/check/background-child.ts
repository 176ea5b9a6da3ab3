// The process behind BackgroundChecker. It answers each message with the app's problems, and ends with its parent.
import { constants, setPriority } from 'node:os';
import { openProject } from '../project';
import { Checker } from './checker';

try {
  setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
} catch {
  // The priority is lower than that already.
}

const checker = new Checker(openProject(process.argv[2]));

process.on('message', () => process.send!(checker.run('app').problems, () => {}));
