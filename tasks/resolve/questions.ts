import { existsSync } from 'node:fs';
import path from 'node:path';
import { isCode, isTypeScript } from '../base/file-kinds';
import { isInside, sourceName, sourcePath } from '../base/project';
import type { ImportKind } from '../syntax/import-kinds';
import { hasDefaultExport } from '../syntax/module-facts';
import { type Import, type Resolver, workerSuffix } from './index';

/** Where a `new URL(reference, import.meta.url)` leads, if to a file of the site. */
export type Reference = { address: string } | undefined;

/** How a module's `default` is read: from its member of that name, as the module itself (with or without other members), or by a test at run time. */
export type Interop = 'esModule' | 'default' | 'defaultOnly' | 'auto';

/** In files. */
const longestSearch = 24;

/** What compiling one file asks about the others. `importer` is a name such as `app/boot/startup.ts`. */
const questions = {
  import(resolver: Resolver, importer: string, specifier: string): Import {
    const found = resolver.import(specifier, sourcePath(resolver.project, importer)!);
    // The answer is kept on disk, and holds for a project that has been moved.
    return 'id' in found && found.file ? { ...found, file: sourceName(resolver.project, found.file) } : found;
  },

  interop(resolver: Resolver, importer: string, specifier: string): Interop {
    const found = resolver.import(specifier, sourcePath(resolver.project, importer)!);
    if ('fault' in found) return 'auto';
    if (found.id.startsWith('text!')) return 'defaultOnly';
    if (found.file?.endsWith('.json')) return 'default';
    if (found.id === 'knockout' && !resolver.config.maps('knockout')) return 'default';
    // The test at run time goes wrong in a cycle of imports, where a module is still empty when first seen.
    return found.file && hasDefaultExport(resolver.facts.ofFile(found.file)) ? 'esModule' : 'auto';
  },

  kind(resolver: Resolver, importer: string, specifier: string): ImportKind {
    const found = resolver.import(specifier, sourcePath(resolver.project, importer)!);
    if ('fault' in found || /^(require|exports|module)$|^(?!text!).*!/.test(found.id)) return '-';
    if (found.id.startsWith('text!') || found.file?.endsWith('.json')) return 'd';
    const format = found.file && resolver.facts.ofFile(found.file)?.format;
    return format === 'esm' || format === 'commonjs' ? 'd' : 's';
  },

  /** Whether a module of the app may import itself through others. The search is cut short, and then says that it may. */
  cycle(resolver: Resolver, importer: string): boolean {
    const first = sourcePath(resolver.project, importer)!;
    const files = new Set([first]);
    // A set's loop also visits what is added during it.
    for (const file of files) {
      const { imports = [], required = [] } = (isCode(file) && resolver.facts.ofFile(file)) || {};
      for (const specifier of [...imports, ...required]) {
        const found = resolver.import(specifier, file);
        const next = 'id' in found && found.file;
        if (!next || !isCode(next) || !isInside(resolver.folders.app.folder, next)) continue;
        if (next === first || files.add(next).size > longestSearch) return true;
      }
    }
    return false;
  },

  /** What the fixed start of a composed path, such as `@/words/`, becomes in an id and in a name. */
  start(resolver: Resolver, importer: string, start: string): { id: string; name: string } | undefined {
    const { project, config, aliases } = resolver;
    const isRelative = start.startsWith('.');
    if (!isRelative && config.maps(`${start}x`)) return undefined;
    const files = isRelative
      ? [path.join(sourcePath(project, importer)!, '..', `${start}x`)]
      : [...aliases.expand(`${start}x`), sourcePath(project, `${start}x`)];
    const file = files.find((other) => other && sourceName(project, other) && existsSync(path.dirname(other)));
    return file
      ? { id: resolver.textIdOf(file)!.slice(0, -1), name: sourceName(project, file)!.slice(0, -1) }
      : undefined;
  },

  reference(resolver: Resolver, importer: string, reference: string): Reference {
    const beside = path.posix.join(path.posix.dirname(importer), reference);
    for (const address of [beside, `node_modules/${reference}`]) {
      const { kind, file } = resolver.address(address) ?? {};
      if (!file) continue;
      const facts = isCode(file) ? resolver.facts.ofFile(file) : undefined;
      const name = sourceName(resolver.project, file);
      // A package's module can run as it is, unless it has imports to find.
      const isModule =
        facts?.format === 'esm' && (name ? kind === 'source' : address !== beside && facts.imports.length > 0);
      return { address: isModule || (name && isTypeScript(file)) ? (name ?? address) + workerSuffix : address };
    }
    return undefined;
  },
};

type Kind = keyof typeof questions;

export type Answer = [kind: Kind, importer: string, subject: string, answer: string];

/** Asks the resolver, and notes its answers. Compiled code holds for as long as they stay the same. */
export class Inquiry {
  readonly answers: Answer[] = [];

  /** @param partialIds By importer and id, the module to take in its place. */
  constructor(
    readonly resolver: Resolver,
    private readonly partialIds: Record<string, Record<string, string | undefined> | undefined> = {},
  ) {}

  ask<K extends Kind>(kind: K, importer: string, subject: string): ReturnType<(typeof questions)[K]> {
    let answer = questions[kind](this.resolver, importer, subject);
    const found = kind === 'import' ? (answer as Import) : undefined;
    if (found && 'id' in found) answer = { ...found, id: this.partialIds[importer]?.[found.id] ?? found.id };
    this.answers.push([kind, importer, subject, JSON.stringify(answer ?? null)]);
    return answer as ReturnType<(typeof questions)[K]>;
  }

  /** Whether these answers of an earlier inquiry would be given again. */
  agreesWith(answers: Answer[]): boolean {
    return answers.every(
      ([kind, importer, subject, answer]) => JSON.stringify(this.ask(kind, importer, subject) ?? null) === answer,
    );
  }
}
