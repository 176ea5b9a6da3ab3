import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { digest } from '../base/cache';
import { isFile, listFiles } from '../base/files';
import { TaskError } from '../base/problem';
import { type Project, relativePath } from '../base/project';
import { readJson } from '../base/read-text';
import type { Compiled } from '../syntax/strip';

/** The files of lib/ that each build writes, by the file that records them and what they were built from. */
const builds = {
  '.debug-build': ['knockout.debug.js'],
  '.minified-build': ['knockout.js', 'knockout.mjs', 'knockout.d.ts'],
};

export function runtimeFile({ kit }: Project, isMinified = false): string {
  return path.join(kit, 'lib', isMinified ? 'knockout.js' : 'knockout.debug.js');
}

/** Brings the debug runtime up to date, and on request the others. An app gets them built, with the package. */
export async function prepareRuntime(project: Project, { minified = false } = {}): Promise<void> {
  if (project.isKit) {
    // Before the build, so that a file which is saved during it is built again.
    const sources = sourceDigest(project);
    const inLib = (name: string): string => path.join(project.kit, 'lib', name);
    const read = (name: string): string => (isFile(inLib(name)) ? readFileSync(inLib(name), 'utf8') : '');
    const wanted = Object.entries(builds).slice(0, minified ? 2 : 1);
    if (wanted.every(([record, outputs]) => read(record) === digest(sources, outputs.map(read)))) return;
    // Loaded late, as it needs development dependencies that an app does not have.
    const { buildRuntime } = createRequire(__filename)('../runtime') as typeof import('../runtime');
    await buildRuntime({ minified });
    for (const [record, outputs] of wanted) writeFileSync(inLib(record), digest(sources, outputs.map(read)));
  } else if (!isFile(runtimeFile(project))) {
    throw new TaskError(
      `${runtimeFile(project)} is missing. npm builds it while it installs southpaw, unless install scripts are turned off. ` +
        'Delete node_modules, and install again without --ignore-scripts.',
    );
  }
}

export function sourceDigest({ kit }: Project): string {
  const files = ['scripts/ko', 'tasks/runtime']
    .flatMap((folder) => listFiles(path.join(kit, folder)))
    .filter((file) => !file.endsWith('.test.ts'));
  const texts = [...files, path.join(kit, 'tasks/base/minify.ts')].map((file) => [
    relativePath(kit, file),
    readFileSync(file, 'utf8'),
  ]);
  const { version, dependencies, devDependencies } = readJson(path.join(kit, 'package.json'), kit);
  const versions = { ...(dependencies as object), ...(devDependencies as object) } as Record<string, string>;
  return digest(
    texts,
    version,
    ['esbuild', 'oxc-minify', 'typescript', 'rollup-plugin-dts'].map((tool) => versions[tool]),
  );
}

/** The AMD module `knockout`. */
export function readRuntime(project: Project, isMinified = false): Compiled & { isMinified: boolean } {
  const file = runtimeFile(project, isMinified);
  const code = readFileSync(file, 'utf8').replace(/^\/\/# sourceMappingURL=.*/m, '');
  return { code, isMinified, map: isFile(`${file}.map`) ? readFileSync(`${file}.map`, 'utf8') : undefined };
}
