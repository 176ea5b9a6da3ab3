import { mkdirSync, mkdtempSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { TaskError } from '../base/problem';
import { remove, rename } from '../base/retry';
import { withoutSignals } from './without-signals';

/**
 * Replaces what `folder` holds by what `write` puts in the draft folder that it is given: wholly, or not at all,
 * also after Ctrl+C.
 * The folder itself stays, as it may be a mount or be open in a terminal. So does its .git, which is there when it is
 * a checkout of the branch that is deployed.
 */
export function replaceContent(folder: string, write: (draft: string) => void): void {
  withoutSignals(() => replace(folder, write));
}

function replace(folder: string, write: (draft: string) => void): void {
  const moves: Array<[from: string, to: string]> = [];
  const moveAll = (from: string, to: string, except: string[] = []): void => {
    for (const name of readdirSync(from).filter((entry) => !except.includes(entry))) {
      rename(path.join(from, name), path.join(to, name));
      moves.push([path.join(from, name), path.join(to, name)]);
    }
  };

  let made: string | undefined;
  let work: string | undefined;
  try {
    made = mkdirSync(folder, { recursive: true });
    // Inside the folder, since a rename cannot cross from one disk to another.
    work = mkdtempSync(path.join(folder, '.draft-'));
    const [draft, old] = [path.join(work, 'new'), path.join(work, 'old')];
    mkdirSync(draft);
    mkdirSync(old);
    write(draft);
    moveAll(folder, old, ['.git', path.basename(work)]);
    moveAll(draft, folder);
  } catch (error) {
    // Should this throw too, the old files are still in the work folder, which the error then names.
    for (const [from, to] of moves.reverse()) rename(to, from);
    const leftover = made ?? work;
    if (leftover) remove(leftover);
    throw new TaskError(
      `${path.basename(folder)}/ could not be written, and is as it was: ${(error as Error).message}`,
    );
  }
  remove(work);
}
