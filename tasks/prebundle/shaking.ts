/**
 * Tree shaking. In a build, a module that names what it takes from an ES package imports an entry point that is made
 * for it, with only those exports. The bundler drops the rest, and splits out what several entry points share.
 */
import { createHash } from 'node:crypto';
import { innerPrefix } from '../resolve/installed';
import type { Use } from '../syntax/module-facts';
import type { Entry } from './bundle';
import type { Finder } from './finder';
import type { PackageFiles } from './package-files';

/** An entry point for these uses of a package's module, with its id. Nothing if only the whole module will do. */
export function partialEntry(
  files: PackageFiles,
  finder: Finder,
  id: string,
  uses: Use[],
): [id: string, entry: Entry] | undefined {
  const file = finder.entry(id);
  if (!file || files.amd(file) || files.facts(file)?.format !== 'esm') return undefined;

  /** Whether an export is a module's namespace, whose members can be shaken too. */
  const isNamespace = (module: string, name: string, seen: string[] = []): boolean => {
    const { exports = [] } = (!seen.includes(module) && files.facts(module)) || {};
    const own = exports.filter((other) => other.name === name);
    return (own.length ? own : exports.filter((other) => other.name === '*')).some(({ from }) => {
      const next = from && finder.dependency(from[0], module, 'import');
      if (!next) return false;
      if (own.length && from[1] === undefined) return files.facts(next)?.format === 'esm';
      return isNamespace(next, from[1] ?? name, [...seen, module]);
    });
  };

  const quote = JSON.stringify;
  const exported = (source: string): string[] =>
    [...new Set(uses.map(([name]) => name!))].sort().map((name, place) => {
      const members = [...new Set(uses.filter(([other]) => other === name).map(([, member]) => member))].sort();
      if (members.includes(undefined) || !isNamespace(file, name)) return `export { ${quote(name)} } from ${source};`;
      const getters = members.map(
        (member) => `get ${quote(member)}() { return all[${quote(name)}][${quote(member)}]; }`,
      );
      return `const part${place} = { ${getters.join(', ')} }; export { part${place} as ${quote(name)} };`;
    });
  // The id holds no path of this machine.
  const hash = createHash('sha1').update(exported('').join()).digest('hex').slice(0, 8);
  const code = [`import * as all from ${quote(file)};`, ...exported(quote(file))].join('\n');
  return [`${innerPrefix}${id}/only-${hash}`, { file, code, asked: id }];
}
