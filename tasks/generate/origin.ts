import path from 'node:path';
import { isFile } from '../base/files';
import { readJson } from '../base/read-text';

/** The dependency spec that installs this copy of the package again, from any folder. */
export function originOf(kit: string): string {
  // npx, like any project, keeps a package.json beside node_modules that says what was asked for.
  const project = path.resolve(kit, '../..');
  const file = path.join(project, 'package.json');
  if (path.basename(path.dirname(kit)) === 'node_modules' && isFile(file)) {
    const { dependencies, devDependencies } = readJson(file, project) as Record<
      string,
      Record<string, string> | undefined
    >;
    const spec = { ...devDependencies, ...dependencies }[path.basename(kit)];
    if (spec) return anchorSpec(spec, project);
  }
  // A checkout, or a global install.
  return anchorSpec(kit, kit);
}

/** Makes a path absolute, and leaves a URL or a version as it is. */
export function anchorSpec(spec: string, folder: string): string {
  const isUrl = /^(?!file:)[a-z][\w+.-]+:|^[\w.-]+@[\w.-]+:/i.test(spec);
  const isPath = /^(file:|\.)/.test(spec) || isTarball(spec) || path.isAbsolute(spec);
  if (isUrl || !isPath) return spec;
  return `file:${path.resolve(folder, spec.replace(/^file:/, '')).replaceAll(path.sep, '/')}`;
}

/** Whether npm takes the spec for a git repository: a git URL, a host's shortcut or `owner/name`. */
export function isGitSpec(spec: string): boolean {
  return /^(git[+:]|github:|gitlab:|bitbucket:|gist:|[\w.-]+@[\w.-]+:|[\w.-]+\/[\w.-]+(#|$))|\.git(#|$)/.test(spec);
}

export function isTarball(spec: string): boolean {
  return /\.(tgz|tar\.gz|tar)$/.test(spec);
}
