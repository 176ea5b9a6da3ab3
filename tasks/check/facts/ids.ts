import path from 'node:path';
import { relativePath } from '../../base/project';
import type { Resolver } from '../../resolve';
import type { Compiler } from '../compiler';
import { fullPath, isMarkupFile, type Workspace } from '../workspace';

const SCRIPT_ENDINGS = ['.ts', '.tsx', '.js', '/index.js', '/main.js'];

/**
 * Finds the file that an id means. An app on the kit has the kit's resolver. Another app's loader or bundler is not run,
 * so there it is the file that tsconfig.json leads to, one near the importer, or the one whose path ends most like the id.
 */
export class Ids {
  resolver?: Resolver;
  private readonly byName = new Map<string, string[]>();

  constructor(
    private readonly workspace: Workspace,
    private readonly compiler: Compiler,
    files: Iterable<string>,
  ) {
    for (const file of files) {
      const name = path.basename(file);
      if (!this.byName.get(name)?.push(file)) this.byName.set(name, [file]);
    }
  }

  script(id: string, importer: string): string | undefined {
    const resolved = this.compiler.resolve(id, importer)?.resolvedFileName;
    if (resolved || id.includes('!')) return resolved;
    if (this.resolver) return this.resolve(id, importer);
    const stem = id.replace(/\.js$/, '');
    return SCRIPT_ENDINGS.map((ending) => this.file(stem + ending, importer)).find(Boolean);
  }

  /** An id may name loaders, as `text!./a.html!strip` and `./a.html?raw` do. */
  markup(id: string, importer: string): string | undefined {
    const name = id.replace(/!(strip|text)$|\?[^!]*$/, '').replace(/^.*!/, '');
    return this.resolver && !isMarkupFile(importer)
      ? this.resolve(`text!${name}`, importer)
      : this.file(name, importer);
  }

  private resolve(id: string, importer: string): string | undefined {
    const file = this.resolver!.id(id, this.resolver!.idOf(path.resolve(importer)))?.file;
    return file && fullPath(file);
  }

  private file(id: string, importer: string): string | undefined {
    const { root } = this.workspace;
    const folders = relativePath(root, path.dirname(importer)).split('/');
    // Any folder around the importer may be the base URL.
    const bases = [root, ...folders.map((_, index) => fullPath(root, ...folders.slice(0, index + 1)))];
    const isNear = id.startsWith('.') || isMarkupFile(importer);
    const places = (isNear ? bases.toReversed() : bases).map((folder) => fullPath(folder, `./${id}`));
    const exact = places.find((file) => this.workspace.has(file));
    if (exact) return exact;

    const segments = id.split('/').filter((segment) => !/^\.*$/.test(segment));
    let candidates = this.byName.get(segments.at(-1)!) ?? [];
    // Only the first segment can be an alias, so the rest must match.
    for (let length = 2; length <= segments.length; length++) {
      const closer = candidates.filter((file) => file.endsWith(`/${segments.slice(-length).join('/')}`));
      if (closer.length || length < segments.length) candidates = closer;
    }
    return candidates.length === 1 ? candidates[0] : undefined;
  }
}
