import path from 'node:path';
import type { Compiler } from '../compiler';
import { fullPath, type Workspace } from '../workspace';

const SCRIPT_EXTENSIONS = ['.ts', '.tsx', '.js'];

/**
 * Finds the file that an id means in any app, whose loader or bundler is not run: beside the file that names it, by
 * tsconfig.json, or else as the one file whose path ends most like the id.
 */
export class Ids {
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
    if (resolved) return resolved;
    const stem = id.replace(/\.js$/, '');
    return SCRIPT_EXTENSIONS.map((extension) => this.file(stem + extension, importer)).find(Boolean);
  }

  /** An id may name loaders, as `text!./a.html!strip` and `./a.html?raw` do. */
  markup(id: string, importer: string): string | undefined {
    return this.file(id.replace(/!(strip|text)$|\?[^!]*$/, '').replace(/^.*!/, ''), importer);
  }

  private file(id: string, importer: string): string | undefined {
    const places = [path.dirname(importer), this.workspace.root].map((folder) => fullPath(folder, `./${id}`));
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
