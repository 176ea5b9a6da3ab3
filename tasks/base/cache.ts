import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { listFiles } from './files';
import type { Project } from './project';

export const digest = (...values: unknown[]): string =>
  createHash('sha256').update(JSON.stringify(values)).digest('base64url');

let ownVersion: string | undefined;

/** Changes with the code that writes the cache, and with the versions of its tools. */
function compilerVersion({ kit }: Project): string {
  const files = ['syntax', 'resolve', 'styles', 'prebundle', 'compile'].flatMap((folder) =>
    listFiles(path.join(kit, 'tasks', folder)),
  );
  const texts = files.filter((file) => !file.endsWith('.test.ts')).map((file) => readFileSync(file, 'utf8'));
  const { dependencies } = JSON.parse(readFileSync(path.join(kit, 'package.json'), 'utf8'));
  return digest(texts, dependencies.esbuild, dependencies.rollup, dependencies.typescript);
}

/**
 * Keeps one value for each name in node_modules/.cache/southpaw, with the key that it was made for.
 * It only saves time: what cannot be read is made again, and what cannot be written is not kept.
 */
export class Cache<Value> {
  private readonly folder: string | undefined;
  private readonly version: string;
  private readonly recent = new Map<string, { key: string; value: Value }>();

  constructor(project: Project, kind: string) {
    const modules = path.join(project.root, 'node_modules');
    this.folder = existsSync(modules) ? path.join(modules, '.cache', 'southpaw', kind) : undefined;
    this.version = ownVersion ??= compilerVersion(project);
  }

  get(name: string, key: string): Value | undefined {
    const entry = this.recent.get(name) ?? this.read(name);
    if (entry) this.recent.set(name, entry);
    return entry?.key === this.version + key ? entry.value : undefined;
  }

  set(name: string, key: string, value: Value): void {
    const entry = { key: this.version + key, value };
    this.recent.set(name, entry);
    if (!this.folder) return;
    try {
      // Another command may be reading it.
      const draft = path.join(this.folder, `${randomUUID()}.tmp`);
      mkdirSync(this.folder, { recursive: true });
      writeFileSync(draft, JSON.stringify(entry));
      renameSync(draft, this.fileOf(name));
    } catch {
      // The disk is full or read-only.
    }
  }

  private read(name: string): { key: string; value: Value } | undefined {
    try {
      return this.folder ? JSON.parse(readFileSync(this.fileOf(name), 'utf8')) : undefined;
    } catch {
      return undefined;
    }
  }

  private fileOf(name: string): string {
    return path.join(this.folder!, `${digest(name)}.json`);
  }
}
