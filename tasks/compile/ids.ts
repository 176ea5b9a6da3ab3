import path from 'node:path';
import { isFile } from '../files';
import { isInside, type Project, relativePath } from '../project';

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

/** The module that an import of `base` means, as TypeScript resolves it. */
export function findModule(base: string): string | undefined {
  const stem = base.replace(/\.[jt]s$/, '');
  return [`${stem}.ts`, `${stem}.js`, path.join(base, 'index.ts'), path.join(base, 'index.js')].find(isFile);
}

/** The source of a module of the app or of a library; nothing for an npm package or a module that does not exist. */
export function moduleFile(project: Project, id: string): string | undefined {
  const base = sourcePath(project, id);
  return base && findModule(base);
}

/** The one id of a source file. RequireJS would run a module once for each id that it is asked for by. */
export function moduleId(project: Project, file: string): string | undefined {
  const id = sourceName(project, file)
    ?.replace(/\.[jt]s$/, '')
    .replace(/^(southpaw\/.+)\/index$/, '$1');
  return id === 'southpaw/ko' ? 'knockout' : id;
}
