import { readFileSync } from 'node:fs';
import path from 'node:path';
import { digest, DiskCache } from './disk-cache';
import { listFiles } from './files';
import type { Project } from './project';
import { readJson } from './read-text';

export { digest };

let ownVersion: string | undefined;

/** Changes with the code that fills the caches, and with the versions of its tools. */
function compilerVersion({ kit }: Project): string {
  const folders = ['base', 'syntax', 'resolve', 'styles', 'prebundle', 'compile'];
  const files = folders.flatMap((folder) => listFiles(path.join(kit, 'tasks', folder)));
  const texts = files.filter((file) => !file.endsWith('.test.ts')).map((file) => readFileSync(file, 'utf8'));
  return digest(texts, readJson(path.join(kit, 'package.json'), kit)['dependencies']);
}

/** An app's disk cache for one kind of compiled output. Another version of the kit does not take its entries. */
export class Cache<Value> extends DiskCache<Value> {
  constructor(project: Project, kind: string) {
    super(project.root, kind, (ownVersion ??= compilerVersion(project)));
  }
}
