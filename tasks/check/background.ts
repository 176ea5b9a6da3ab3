import { type ChildProcess, fork } from 'node:child_process';
import path from 'node:path';
import type { Problem } from '../base/problem';
import type { Project } from '../base/project';

/** Runs the checker for a watcher, in a process of its own, so that it never holds up a reload. */
export class BackgroundChecker {
  private child: ChildProcess | undefined;
  private isBusy = false;
  private isOutdated = false;

  constructor(
    private readonly project: Project,
    private readonly onResult: (problems: Problem[]) => void,
  ) {}

  /** Asks for a check of the files as they are now. The result of one that is under way is dropped. */
  request(): void {
    this.isOutdated = this.isBusy;
    if (this.isBusy) return;
    this.isBusy = true;
    // A failure to send ends in the child's exit, which is handled there.
    (this.child ??= this.start()).send('check', () => {});
  }

  close(): void {
    this.child?.removeAllListeners().kill();
    this.child = undefined;
    this.isBusy = false;
  }

  private start(): ChildProcess {
    const execArgv = ['--require', require.resolve('../typescript.js')];
    const stopped = (cause: unknown): void => {
      this.close();
      this.finish([
        {
          file: 'app',
          message: `could not be checked: the checker stopped (${cause}). Saving a file starts it again.`,
        },
      ]);
    };
    return fork(path.join(__dirname, 'background-child.ts'), { cwd: this.project.root, execArgv })
      .on('message', (problems) => this.finish(problems as Problem[]))
      .on('error', stopped)
      .on('exit', (code, signal) => stopped(signal ?? `exit code ${code}`));
  }

  private finish(problems: Problem[]): void {
    this.isBusy = false;
    if (this.isOutdated) this.request();
    else this.onResult(problems);
  }
}
