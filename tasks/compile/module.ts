import path from 'node:path';
import type { AnyNode } from 'acorn';
import { isTypeScript } from '../base/file-kinds';
import { type Problem, ProblemError } from '../base/problem';
import { relativePath, sourceName, sourcePath } from '../base/project';
import type { Inquiry, Interop } from '../resolve/questions';
import { type ImportKind, withImportKinds } from '../syntax/import-kinds';
import type { Compiled, Source } from '../syntax/strip';
import { isEmpty } from '../syntax/tree';
import { endMark, hoistExports } from './cycles';
import { joins } from './joining';
import { Links } from './links';
import { linkReferences, relativeUrl } from './references';
import { isModule, makeScript, needsCompiling } from './shape';
import { Unit } from './unit';

export interface CompiledSource extends Compiled {
  format: 'module' | 'script';
  /** The names of the source files in it, such as `app/boot/startup.ts`. */
  inputs: string[];
  /** The ids that it asks for. */
  imports: string[];
  refers: string[];
  jsonStarts: string[];
  doubts: Problem[];
}

/**
 * Compiles a source file to one anonymous AMD module, or to a plain script. Hand-written JavaScript that can run as it
 * is, is only checked for syntax. Throws a `ProblemError`.
 *
 * @param folder Holds the statically imported files that become part of this module.
 */
export async function compileSource(
  inquiry: Inquiry,
  read: (file: string) => Source,
  file: string,
  folder?: string,
): Promise<CompiledSource> {
  const { project, facts } = inquiry.resolver;
  const [name, source] = [sourceName(project, file)!, read(file)];
  const known = isTypeScript(name) ? undefined : facts.ofCode(name, source.text);
  const asScript = { format: 'script' as const, inputs: [name], imports: [], refers: [], jsonStarts: [], doubts: [] };
  if (known && !known.needsModuleScope && !needsCompiling(name, known)) return { ...asScript, code: source.text };

  const entry = Unit.read(inquiry, source);
  if (!isModule(entry)) {
    linkReferences(entry, ownUrl(entry));
    makeScript(entry);
    return { ...asScript, ...entry.result(), refers: entry.refers };
  }

  const units = new Map<string, { unit: Unit; links: Links }>();
  const add = (unit: Unit): Compiled => {
    linkReferences(unit, ownUrl(unit));
    units.set(`/${unit.name}`, { unit, links: new Links(unit) });
    return unit.result();
  };
  const resolve = (specifier: string, importer: string, mayJoin: boolean): { id: string; external: boolean } => {
    const { id = specifier, file: name } = units.get(importer)!.links.targets.get(specifier) ?? {};
    const isJoined = mayJoin && name && isTypeScript(name) && !id.includes('!') && joins(folder, name);
    return isJoined ? { id: `/${name}`, external: false } : { id, external: true };
  };
  const interopOf = (id: string | null): Interop =>
    id === null ? 'auto' : ([...units.values()].map(({ links }) => links.interops.get(id)).find(Boolean) ?? 'esModule');

  const kindOf = (id: string): ImportKind =>
    [...units.values()].map(({ links }) => links.kinds.get(id)).find(Boolean) ?? '-';

  const input = `/${entry.name}`;
  const isInCycle = name.startsWith('app/') && entry.program.body.some(isExport) && inquiry.ask('cycle', name, '');
  if (isInCycle) entry.edits.append(`\n${endMark}`);
  const first = add(entry);
  const { rollup } = await import('rollup');
  try {
    const bundle = await rollup({
      input,
      treeshake: folder !== undefined,
      makeAbsoluteExternalsRelative: false,
      onwarn: () => {},
      plugins: {
        name: 'sources',
        load: (id) => (id === input ? first : add(Unit.read(inquiry, read(sourcePath(project, id.slice(1))!)))),
        resolveId: (specifier, importer) => (importer ? resolve(specifier, importer, true) : input),
        resolveDynamicImport: (specifier, importer) =>
          typeof specifier === 'string' && resolve(specifier, importer, false),
        renderChunk: (code, { exports }) => (isInCycle ? hoistExports(code, exports) : null),
      },
    });
    const { output } = await bundle.generate({
      format: 'amd',
      exports: 'named',
      esModule: true,
      interop: interopOf,
      generatedCode: { preset: 'es2015', symbols: false, constBindings: !isInCycle },
      sourcemap: 'hidden',
      sourcemapPathTransform: (source) => `/${source.split(path.sep).join('/')}`,
      dir: '/',
    });
    const all = [...units.values()];
    return {
      format: 'module',
      code: withImportKinds(output[0].code, output[0].imports.map(kindOf)),
      map: output[0].map?.toString(),
      inputs: all.map(({ unit }) => unit.name),
      imports: [...output[0].imports, ...output[0].dynamicImports],
      refers: all.flatMap(({ unit }) => unit.refers),
      jsonStarts: all.flatMap(({ links }) => links.jsonStarts),
      doubts: all.flatMap(({ unit }) => unit.doubts),
    };
  } catch (error) {
    if (error instanceof ProblemError) throw error;
    throw new ProblemError([{ file: relativePath(project.root, file), message: (error as Error).message }]);
  }
}

const isExport = (node: AnyNode): boolean => node.type.startsWith('Export') && !isEmpty(node);

/** Reckoned from RequireJS's base, as in a built site the script that is running is a chunk, and stands elsewhere. */
function ownUrl({ inquiry, name }: Unit): string {
  const { baseUrl } = inquiry.resolver.config;
  const url = relativeUrl(baseUrl.includes('//') ? '' : baseUrl, name.replace(/\.tsx?$/, '.js'));
  return `new URL(${JSON.stringify(url)}, new URL(requirejs.toUrl(""), document.baseURI)).href`;
}
