import { readFileSync, realpathSync } from 'node:fs';
import path from 'node:path';

/** Where a task works. In a clone of Southpaw the two folders are one; in a generated app they differ. */
export interface Project {
  /** The app's folder, which holds app/, index.html and package.json. */
  readonly root: string;
  /** The package's folder, which holds scripts/, tasks/ and lib/. */
  readonly kit: string;
  /** Whether this is a clone, which holds the libraries' source and builds them too. */
  readonly isKit: boolean;
}

/** What the files are wanted for: `npm start`, the unit tests or the build. */
export type Command = 'development' | 'test' | 'production';

export function openProject(folder: string = process.cwd()): Project {
  const root = realpathSync(folder);
  const kit = realpathSync(path.join(__dirname, '../..'));
  return { root, kit, isKit: root === kit };
}

/** Whether this is Southpaw's own repository. A clone under a name of its own is somebody's app. */
export function isRepository({ root, isKit }: Project): boolean {
  if (!isKit) return false;
  const text = readFileSync(path.join(root, 'package.json'), 'utf8');
  return (JSON.parse(text.replace(/^\uFEFF/, '')) as { name?: string }).name === 'southpaw';
}

/** The path from `folder` to `file`, with forward slashes on every system. */
export function relativePath(folder: string, file: string): string {
  return path.relative(folder, file).split(path.sep).join('/');
}

export function isInside(folder: string, file: string): boolean {
  const route = path.relative(folder, file);
  return route.split(path.sep)[0] !== '..' && !path.isAbsolute(route);
}

/** The file behind a path that starts with `app/` or `southpaw/`, whether or not it exists. */
export function sourcePath(project: Project, name: string): string | undefined {
  const [top, ...rest] = name.split('/');
  if (top === 'app') return path.join(project.root, 'app', ...rest);
  if (top === 'southpaw') return path.join(project.kit, 'scripts', ...rest);
  return undefined;
}

/** The reverse of `sourcePath`. */
export function sourceName(project: Project, file: string): string | undefined {
  const [app, scripts] = [path.join(project.root, 'app'), path.join(project.kit, 'scripts')];
  if (isInside(app, file)) return `app/${relativePath(app, file)}`;
  if (isInside(scripts, file)) return `southpaw/${relativePath(scripts, file)}`;
  return undefined;
}
