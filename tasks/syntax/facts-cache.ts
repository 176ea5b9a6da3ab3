import { Cache, digest } from '../base/cache';
import { isTypeScript } from '../base/file-kinds';
import { problemsOf } from '../base/problem';
import { type Project, relativePath } from '../base/project';
import { type Facts, scriptFacts } from './facts';
import { amdDependencies, type CompilerOptions, readSource, type Source, stripTypes } from './strip';

/** The facts of scripts, kept on disk by their text. */
export class FactsCache {
  private readonly cache: Cache<{ facts?: Facts }>;

  constructor(
    private readonly project: Project,
    private readonly options: CompilerOptions,
  ) {
    this.cache = new Cache(project, 'facts');
  }

  /** For TypeScript, the facts of the code that runs. Nothing for a faulty file: compiling it reports the fault. */
  ofFile(file: string): Facts | undefined {
    try {
      const source = readSource(this.project, file, this.options, {});
      const name = relativePath(this.project.root, file);
      if (!isTypeScript(file)) return this.ofCode(name, source.text);
      return this.kept(name, digest(source.text, source.options), () => typeScriptFacts(this.project, source));
    } catch (error) {
      problemsOf(error);
      return undefined;
    }
  }

  /** @param name One text is kept for each name. */
  ofCode(name: string, code: string): Facts | undefined {
    return this.kept(name, digest(code), () => scriptFacts(code));
  }

  private kept(name: string, key: string, read: () => Facts | undefined): Facts | undefined {
    const known = this.cache.get(name, key);
    if (known) return known.facts;
    const facts = read();
    this.cache.set(name, key, { facts });
    return facts;
  }
}

export function typeScriptFacts(project: Project, source: Source): Facts | undefined {
  const facts = scriptFacts(stripTypes(project, source, { mayAwait: true }).code);
  facts?.required.push(...amdDependencies(source).map(({ path }) => path));
  return facts;
}
