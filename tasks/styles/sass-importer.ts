import { realpathSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { CanonicalizeContext, Importer, Syntax } from 'sass';
import { isFile } from '../base/files';
import { isInside, relativePath } from '../base/project';
import { readJson, readText } from '../base/read-text';
import type { Resolver } from '../resolve';
import { findPackage, packageName } from '../resolve/installed';

export function syntaxOf(file: string): Syntax {
  if (file.endsWith('.sass')) return 'indented';
  return file.endsWith('.css') ? 'css' : 'scss';
}

/** Finds what `@use`, `@forward` and `@import` name, and reads it in any of the encodings that the app's files may have. */
export class SassImporter implements Importer<'sync'> {
  /** Every path that was looked at. The result holds for as long as each is as it was, or is still missing. */
  readonly tried = new Set<string>();

  constructor(private readonly resolver: Resolver) {}

  /** Sass first asks with a `file:` URL beside the importing file, and then with the name as it was written. */
  canonicalize = (url: string, { containingUrl }: CanonicalizeContext): URL | null => {
    const importer = containingUrl ? fileURLToPath(containingUrl) : undefined;
    const bases = url.startsWith('file:') ? this.beside(fileURLToPath(url)) : this.named(decodeURI(url), importer);
    const file = bases.flatMap(spellingsOf).find((candidate) => this.exists(candidate));
    if (!file) return null;

    const { folders, project } = this.resolver;
    const home = [folders.app, folders.libraries].find(({ folder }) => isInside(folder, file));
    const refusal = home?.refusal(file);
    if (refusal) throw new Error(`Cannot load ${relativePath(project.root, file)}: ${refusal}`);
    return pathToFileURL(file);
  };

  load = (url: URL): { contents: string; syntax: Syntax; sourceMapUrl: URL } => {
    const file = fileURLToPath(url);
    return { contents: readText(file, this.resolver.project.root), syntax: syntaxOf(file), sourceMapUrl: url };
  };

  private exists(file: string): boolean {
    this.tried.add(file);
    return isFile(file);
  }

  /** A path through the app's node_modules/ holds wherever the package manager has put the package. */
  private beside(file: string): string[] {
    const modules = path.join(this.resolver.project.root, 'node_modules');
    return [file, ...(isInside(modules, file) ? this.inPackage(relativePath(modules, file)) : [])];
  }

  private named(name: string, importer: string | undefined): string[] {
    const specifier = name.replace(/^(~|node_modules\/)/, '');
    return [...this.resolver.aliases.expand(name), ...this.inPackage(specifier, importer)];
  }

  private inPackage(specifier: string, importer?: string): string[] {
    const name = packageName(specifier);
    if (!/^[@\w]/.test(name) || name.includes(':')) return [];
    const dependents = [importer && path.dirname(realpathSync(importer)), this.resolver.packages.get(name)];
    const folder = dependents.map((dependent) => dependent && findPackage(dependent, name)).find(Boolean);
    if (!folder) return [];
    if (specifier !== name) return [path.join(folder, specifier.slice(name.length))];

    const manifest = path.join(folder, 'package.json');
    const { sass, style } = this.exists(manifest) ? readJson(manifest) : { sass: undefined, style: undefined };
    return [sass, style, 'index'].filter((main) => typeof main === 'string').map((main) => path.join(folder, main));
  }
}

/** The files that Sass takes a path to mean, in its order. */
function spellingsOf(base: string): string[] {
  const withPartial = (file: string): string[] => [path.join(path.dirname(file), `_${path.basename(file)}`), file];
  if (/\.(s[ac]ss|css)$/.test(base)) return withPartial(base);
  return [base, path.join(base, 'index')].flatMap((stem) =>
    ['.scss', '.sass', '.css'].flatMap((extension) => withPartial(stem + extension)),
  );
}
