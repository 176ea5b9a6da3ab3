import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { isFile } from '../base/files';
import { ProblemError } from '../base/problem';
import { isInside, type Project, relativePath } from '../base/project';
import { readSetting } from '../base/settings';
import type { Output } from './output';

/** Lists the files that the build wrote, one a line. Its name is hidden, so that back ends do not publish it. */
const record = '.southpaw-files';

/** What keeps an empty folder in git. These stay. */
const keptFiles = ['.gitignore', '.gitkeep'];

/** Git's own, a build's draft, and what file managers leave. */
const isIgnored = (name: string): boolean => /^(\.git|\.draft-.*|\.DS_Store|thumbs\.db|desktop\.ini)$/i.test(name);

/** The absolute path of the folder that the build writes. */
export function outDirOf(project: Project): string {
  return path.resolve(project.root, (readSetting(project, 'outDir') ?? 'dist').replaceAll('\\', '/'));
}

/** Replaces what the output folder holds. Unlike dist/, another folder may be the back end's too, so it is checked. */
export function writeSite(project: Project, output: Output): void {
  const folder = outDirOf(project);
  if (folder !== path.join(project.root, 'dist')) {
    assertReplaceable(project, folder);
    const written = [...output.files.keys(), ...output.copies.keys()];
    output.files.set(record, `${written.sort().join('\n')}\n`);
    for (const name of keptFiles.filter((kept) => !written.includes(kept) && isFile(path.join(folder, kept))))
      output.files.set(name, readFileSync(path.join(folder, name)));
  }
  output.writeTo(folder);
}

function assertReplaceable({ root }: Project, folder: string): void {
  const refuse = (cause: string): never => {
    const remedy = 'Name a folder for the build alone, such as "../wwwroot/static".';
    const message = `southpaw.outDir is ${relativePath(root, folder) || '.'}, which ${cause}. ${remedy}`;
    throw new ProblemError([{ file: 'package.json', message }]);
  };
  if (isInside(folder, root)) refuse('holds the app');
  const source = ['app', 'public', 'node_modules'].find((name) => isInside(path.join(root, name), folder));
  if (source) refuse(`is in ${source}/`);
  if (isFile(folder)) refuse('is a file');
  if (!existsSync(folder)) return;

  const recorded = isFile(path.join(folder, record)) ? readFileSync(path.join(folder, record), 'utf8') : '';
  const known = new Set([record, ...keptFiles, ...recorded.split(/\r?\n/)].map((name) => name.normalize()));
  const others = filesIn(folder).filter((name) => !known.has(name.normalize()));
  if (!others.length) return;
  const more = others.length > 3 ? ` and ${others.length - 3} more` : '';
  refuse(`holds files that no build wrote, and a build would delete them: ${others.slice(0, 3).join(', ')}${more}`);
}

function filesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !isIgnored(name))
    .flatMap((entry) =>
      entry.isDirectory() ? filesIn(path.join(folder, entry.name)).map((name) => `${entry.name}/${name}`) : entry.name,
    );
}
