import { readdirSync } from 'node:fs';
import path from 'node:path';
import { isFile } from '../base/files';
import type { Project } from '../base/project';
import { remove } from '../base/retry';
import { buildRuntime } from '../runtime';
import { writeDeclarations } from './declarations';
import { writeLibrary } from './library';
import { writeNodeEntry } from './node-entry';

/** Writes all of lib/: the runtime, and each library and plugin with its types. */
export async function buildPackage({ kit }: Project): Promise<void> {
  const plugins = readdirSync(path.join(kit, 'scripts/plugins')).map((name) => `plugins/${name}`);
  const libraries = ['i18n', 'loader', 'pubsub', 'router', ...plugins].filter((name) =>
    isFile(path.join(kit, 'scripts', name, 'index.ts')),
  );
  for (const folder of ['plugins', 'types']) remove(path.join(kit, 'lib', folder));

  await buildRuntime({ minified: true });
  writeNodeEntry(kit);
  for (const name of libraries) await writeLibrary(kit, name);
  writeDeclarations(kit, [...libraries, 'testing', 'e2e']);
}
