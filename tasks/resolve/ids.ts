import path from 'node:path';
import { isCode } from '../base/file-kinds';
import { isFile } from '../base/files';
import { type Project, sourceName, sourcePath } from '../base/project';

/** The extensions that an id leaves out, in the order in which they are tried. Any other is part of the id. */
const impliedExtensions = ['.ts', '.tsx', '.js'];

/** The module whose id leads to the path `base`. */
export function findModule(base: string): string | undefined {
  const withExtensions = (stem: string): string[] => impliedExtensions.map((extension) => stem + extension);
  const itself = /\.([cm][jt]s|json)$/.test(base) ? [base] : [];
  return [...withExtensions(base), ...itself, ...withExtensions(path.join(base, 'index'))].find(
    (file) => (isCode(file) || file.endsWith('.json')) && isFile(file),
  );
}

/** The module that an import of the path `base` means. TypeScript lets an import name the file that it would emit. */
export function findImported(base: string): string | undefined {
  const source = base.replace(/\.[jt]sx?$/, '').replace(/\.([cm])js$/, '.$1ts');
  return findModule(source) ?? (source === base ? undefined : findModule(base));
}

/** The source of a module of the app or of a library; nothing for an npm package or a module that does not exist. */
export function moduleFile(project: Project, id: string): string | undefined {
  const base = sourcePath(project, id);
  return base && findModule(base);
}

/** The id of a source file from the site's root. */
export function moduleId(project: Project, file: string): string | undefined {
  const id = sourceName(project, file)
    ?.replace(/\.(tsx?|js)$/, '')
    .replace(/^(southpaw\/.+)\/index$/, '$1');
  return id === 'southpaw/ko' ? 'knockout' : id;
}

/** What follows a source file's name in the address of the worker that is made of it. */
export const workerSuffix = '.worker.js';

/** Whether a library's file may become a module of a built site. The runtime is built apart, and the rest are tools. */
export const isSiteLibrary = (name: string): boolean => !/^southpaw\/(ko|dev|e2e|testing|test-support)\b/.test(name);
