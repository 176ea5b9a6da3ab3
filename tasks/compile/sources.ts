import { createRequire } from 'node:module';
import { Cache, digest } from '../base/cache';
import { isFile } from '../base/files';
import { sourceName, sourcePath } from '../base/project';
import type { Packages } from '../prebundle';
import { hasScriptTag, type Resolver } from '../resolve';
import { type Answer, Inquiry } from '../resolve/questions';
import type { Env } from '../syntax/env';
import { readSource, type Source, sourceKey } from '../syntax/strip';
import type { CompiledSource } from './module';

interface Entry {
  compiled: CompiledSource;
  /** Of each of its inputs. Texts, not times, as two quick saves can share a modification time. */
  keys: string[];
  answers: Answer[];
}

/** The app's and the libraries' source files, compiled when first asked for, and again when the result would differ. */
export class Sources {
  private readonly cache: Cache<Entry>;

  constructor(
    private readonly resolver: Resolver,
    private readonly env: Env,
    private readonly packages: Packages,
  ) {
    this.cache = new Cache(resolver.project, 'modules');
  }

  read(file: string): Source {
    return readSource(this.resolver.project, file, this.resolver.compilerOptions, this.env);
  }

  /** @param folder Holds the files that become part of this module, if it imports them. */
  async compile(file: string, folder?: string): Promise<CompiledSource> {
    const { resolver } = this;
    const { project } = resolver;
    const name = sourceName(project, file)!;
    const slot = folder ? `${name} joined` : name;
    const key = digest(resolver.config.baseUrl, hasScriptTag(project, file));
    const partialIds = await this.packages.partialIds();
    const known = this.cache.get(slot, key);
    if (known && this.isCurrent(known) && new Inquiry(resolver, partialIds).agreesWith(known.answers))
      return known.compiled;

    const inquiry = new Inquiry(resolver, partialIds);
    const keys = new Map<string, string>();
    const read = (input: string): Source => {
      const source = this.read(input);
      keys.set(sourceName(project, input)!, sourceKey(source));
      return source;
    };
    // Loaded late: with a warm cache, no parser is needed.
    const { compileSource } = loadLate('./module') as typeof import('./module');
    const compiled = await compileSource(inquiry, read, file, folder);
    this.cache.set(slot, key, {
      compiled,
      keys: compiled.inputs.map((input) => keys.get(input)!),
      answers: inquiry.answers,
    });
    return compiled;
  }

  private isCurrent({ compiled, keys }: Entry): boolean {
    const files = compiled.inputs.map((input) => sourcePath(this.resolver.project, input)!);
    return files.every((file, index) => isFile(file) && sourceKey(this.read(file)) === keys[index]);
  }
}

const loadLate = createRequire(__filename);
