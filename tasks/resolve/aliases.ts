import path from 'node:path';
import { isFile } from '../base/files';
import { readJson } from '../base/read-text';
import type { CompilerOptions } from '../syntax/strip';

type Patterns = Record<string, string[]>;

/** The names that TypeScript takes for paths: tsconfig.json's `paths` and `baseUrl`, and package.json's `imports`. */
export class Aliases {
  private readonly patterns: Patterns;

  constructor(
    root: string,
    private readonly options: CompilerOptions,
  ) {
    this.patterns = { ...packageImports(root), ...options.paths };
  }

  /** The paths that a specifier may mean, in the order in which TypeScript tries them. */
  expand(specifier: string): string[] {
    const { baseUrl } = this.options;
    return [...this.match(specifier), ...(baseUrl ? [path.resolve(baseUrl, specifier)] : [])];
  }

  private match(specifier: string): string[] {
    if (Object.hasOwn(this.patterns, specifier)) return this.patterns[specifier];
    const [best] = Object.entries(this.patterns)
      .map(([pattern, targets]) => ({ ends: pattern.split('*'), targets }))
      .filter(({ ends }) => ends.length === 2 && specifier.length >= ends.join('').length)
      .filter(({ ends }) => specifier.startsWith(ends[0]) && specifier.endsWith(ends[1]))
      .sort((a, b) => b.ends[0].length - a.ends[0].length);
    if (!best) return [];
    const middle = specifier.slice(best.ends[0].length, specifier.length - best.ends[1].length);
    return best.targets.map((target) => path.normalize(target.replace('*', () => middle)));
  }
}

function packageImports(root: string): Patterns {
  const file = path.join(root, 'package.json');
  const { imports } = isFile(file) ? readJson(file, root) : { imports: undefined };
  const targetsOf = (target: unknown): string[] => {
    if (typeof target === 'string') return [path.resolve(root, target.startsWith('.') ? '' : 'node_modules', target)];
    return Object.entries(target ?? {})
      .filter(([condition]) => /^(browser|import|default|\d+)$/.test(condition))
      .flatMap(([, inner]) => targetsOf(inner));
  };
  return Object.fromEntries(Object.entries(imports ?? {}).map(([pattern, target]) => [pattern, targetsOf(target)]));
}
