import { realpathSync } from 'node:fs';
import path from 'node:path';
import { isFile } from '../base/files';
import { isInside, type Project } from '../base/project';
import type { Watcher } from '../base/watch';

/** Follows those of the files that lie outside the app and are edited in place, and gives their real paths. */
export function followLinked(watcher: Watcher, { root, kit }: Project, files: string[]): string[] {
  const own = [path.join(root, 'app'), path.join(root, 'public'), path.join(kit, 'scripts'), path.join(kit, 'lib')];
  const linked = files
    .filter((file) => !own.some((folder) => isInside(folder, file)) && isFile(file))
    .map((file) => realpathSync(file))
    .filter((file) => !file.split(path.sep).includes('node_modules'));
  // From the package's own folder down, as its build may delete the one that holds its files.
  for (const file of linked) watcher.add(packageFolderOf(file), [file]);
  return linked;
}

function packageFolderOf(file: string): string {
  for (let folder = path.dirname(file); folder !== path.dirname(folder); folder = path.dirname(folder)) {
    if (isFile(path.join(folder, 'package.json'))) return folder;
  }
  return path.dirname(file);
}
