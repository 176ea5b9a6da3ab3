import { realpathSync } from 'node:fs';
import path from 'node:path';

/** Where a task works. In Southpaw's own repository the two folders are one; in a generated app they differ. */
export interface Project {
  /** The app's folder, which holds app/, index.html and package.json. */
  readonly root: string;
  /** The package's folder, which holds scripts/, tasks/ and lib/. */
  readonly kit: string;
  /** Whether this is Southpaw's own repository, where the libraries are built and tested too. */
  readonly isKit: boolean;
}

export function openProject(folder: string = process.cwd()): Project {
  const root = realpathSync(folder);
  const kit = realpathSync(path.join(__dirname, '..'));
  return { root, kit, isKit: root === kit };
}

/** The path from `folder` to `file`, with forward slashes on every system. */
export function relativePath(folder: string, file: string): string {
  return path.relative(folder, file).split(path.sep).join('/');
}

export function isInside(folder: string, file: string): boolean {
  const route = path.relative(folder, file);
  return route.split(path.sep)[0] !== '..' && !path.isAbsolute(route);
}
