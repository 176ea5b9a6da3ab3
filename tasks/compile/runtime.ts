import { readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { isFile, listFiles } from '../base/files';
import { TaskError } from '../base/problem';
import type { Project } from '../base/project';
import type { Compiled } from '../syntax/strip';

const productionFiles = ['knockout.js', 'knockout.mjs', 'knockout.d.ts'];

export function runtimeFile({ kit }: Project, isMinified = false): string {
  return path.join(kit, 'lib', isMinified ? 'knockout.js' : 'knockout.debug.js');
}

/** Brings the debug runtime up to date, and on request the others. An app gets them built, with the package. */
export async function prepareRuntime(project: Project, { minified = false } = {}): Promise<void> {
  if (project.isKit) {
    if (isCurrent(project, ['knockout.debug.js', ...(minified ? productionFiles : [])])) return;
    // Loaded late, as it needs development dependencies that an app does not have.
    const { buildRuntime } = createRequire(__filename)('../runtime') as typeof import('../runtime');
    await buildRuntime({ minified });
  } else if (!isFile(runtimeFile(project))) {
    throw new TaskError(
      `${runtimeFile(project)} is missing. npm builds it while it installs southpaw, unless install scripts are turned off. ` +
        'Delete node_modules, and install again without --ignore-scripts.',
    );
  }
}

function isCurrent({ kit }: Project, outputs: string[]): boolean {
  const savedAt = (file: string): number => statSync(path.resolve(kit, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const inputs = [
    ...['scripts/ko', 'tasks/runtime'].flatMap((folder) => listFiles(path.join(kit, folder))),
    'package.json',
  ];
  const lastEdit = Math.max(...inputs.filter((file) => !file.endsWith('.test.ts')).map(savedAt));
  return outputs.every((name) => savedAt(`lib/${name}`) > lastEdit);
}

/** The AMD module `knockout`. */
export function readRuntime(project: Project, isMinified = false): Compiled & { isMinified: boolean } {
  const file = runtimeFile(project, isMinified);
  const code = readFileSync(file, 'utf8').replace(/^\/\/# sourceMappingURL=.*/m, '');
  return { code, isMinified, map: isFile(`${file}.map`) ? readFileSync(`${file}.map`, 'utf8') : undefined };
}
