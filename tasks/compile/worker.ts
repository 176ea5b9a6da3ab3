import path from 'node:path';
import type * as esbuild from 'esbuild';
import { renamePackageFolders } from '../../scripts/loader/requirejs/package-folder';
import { type Problem, ProblemError, problemsOf } from '../base/problem';
import { relativePath, sourceName } from '../base/project';
import { readText } from '../base/read-text';
import { linkOwnParts } from '../prebundle/own-parts';
import { PackageFiles } from '../prebundle/package-files';
import type { Resolver } from '../resolve';
import { packageName, specifiersOf } from '../resolve/installed';
import { Inquiry } from '../resolve/questions';
import { type Compiled, renameSource } from '../syntax/strip';
import { linkReferences, relativeUrl } from './references';
import { runtimeFile } from './runtime';
import type { Sources } from './sources';
import { Unit } from './unit';

export interface CompiledWorker extends Compiled {
  files: string[];
  refers: string[];
}

/**
 * Bundles a file with all that it imports, as a worker has no RequireJS. The result runs as a classic worker and as a
 * module, but for one that awaits at its top level, and a package's that has exports. Throws a `ProblemError`.
 */
export async function compileWorker(
  resolver: Resolver,
  sources: Sources,
  file: string,
  address: string,
): Promise<CompiledWorker> {
  const { project } = resolver;
  const isProduction = resolver.command === 'production';
  const folder = path.posix.dirname(sourceName(project, file) ?? address);
  const urlOf = (other: string): string => {
    const url = relativeUrl(folder, other);
    return `new URL(${JSON.stringify(isProduction ? renamePackageFolders(url) : url)}, location.href).href`;
  };
  const packageFiles = new PackageFiles(resolver);
  const files = new Set<string>();
  const refers = new Set<string>();
  const problems: Problem[] = [];
  const isOwn = (other: string): boolean => sourceName(project, other) !== undefined;

  const loadOwn = (own: string): esbuild.OnLoadResult => {
    if (own.endsWith('.json')) return { contents: readText(own, project.root), loader: 'json' };
    const unit = Unit.read(new Inquiry(resolver), sources.read(own), { mayAwait: true });
    linkReferences(unit, urlOf(unit.name));
    for (const other of unit.refers) refers.add(other);
    const { code, map } = unit.result();
    const inline = Buffer.from(renameSource(map, path.basename(own))).toString('base64');
    return { contents: `${code}\n//# sourceMappingURL=data:application/json;base64,${inline}` };
  };

  const loadPackaged = (packaged: string): esbuild.OnLoadResult | undefined => {
    const linked = linkOwnParts(resolver, packageFiles, packaged, urlOf);
    for (const other of linked?.refers ?? []) refers.add(other);
    return linked && { contents: linked.code };
  };

  const plugin: esbuild.Plugin = {
    name: 'app',
    setup(build) {
      build.onResolve({ filter: /./ }, ({ path: specifier, importer, kind }) => {
        if (specifier === 'knockout') return { path: runtimeFile(project, isProduction) };
        if (importer === '<stdin>' || kind === 'entry-point') return { path: file };
        if (!isOwn(importer)) return undefined;
        const found = resolver.import(specifier, importer);
        if ('fault' in found) return { errors: [{ text: `Cannot import "${specifier}": ${found.fault}` }] };
        if (!found.id) return { path: specifier, namespace: 'types' };
        if (found.file) return { path: found.file, namespace: found.id.startsWith('text!') ? 'text' : 'file' };
        const resolveDir = resolver.packages.get(packageName(specifiersOf(found.id)[0]));
        if (resolveDir)
          return build.resolve(resolver.isPackage(specifier) ? specifier : found.id, { kind, resolveDir });
        return { errors: [{ text: `Cannot import "${specifier}": a worker takes only files of app/ and packages.` }] };
      });
      build.onLoad({ filter: /./ }, ({ path: loaded, namespace }) => {
        if (namespace === 'types') return { contents: '' };
        files.add(loaded);
        try {
          if (namespace === 'text') return { contents: readText(loaded, project.root), loader: 'text' };
          return isOwn(loaded) ? loadOwn(loaded) : loadPackaged(loaded);
        } catch (error) {
          problems.push(...problemsOf(error));
          return { contents: 'module.exports = {};' };
        }
      });
    },
  };

  const { build } = await import('esbuild');
  // A package may load the file by `import()`.
  const keepsExports = !isOwn(file) && Boolean(packageFiles.facts(file)?.exports.length);
  const bundle = (format: 'iife' | 'esm') =>
    build({
      // Else through an import, so that the file's exports do not make the result a module.
      ...(keepsExports ? { entryPoints: ['worker'] } : { stdin: { contents: "import 'worker';" } }),
      absWorkingDir: project.root,
      outfile: 'worker.js',
      bundle: true,
      write: false,
      format,
      target: 'es2022',
      sourcemap: 'external',
      logLevel: 'silent',
      tsconfigRaw: {},
      define: { global: 'globalThis', 'process.env.NODE_ENV': '"production"' },
      plugins: [plugin],
    });
  const { outputFiles } = await bundle(keepsExports ? 'esm' : 'iife')
    .catch((error: Error) => (error.message.includes('Top-level await') ? bundle('esm') : Promise.reject(error)))
    .catch((error: esbuild.BuildFailure) => {
      if (!error.errors) throw error;
      const own = relativePath(project.root, file);
      throw new ProblemError(
        error.errors.map(({ text, location }) => ({ file: location?.file ?? own, message: text })),
      );
    });
  if (problems.length) throw new ProblemError(problems);

  const map = JSON.parse(outputFiles.find((output) => output.path.endsWith('.map'))!.text);
  map.sources = map.sources.map(
    (source: string) => `/${sourceName(project, path.resolve(project.root, source)) ?? source}`,
  );
  const code = outputFiles.find((output) => output.path.endsWith('.js'))!.text;
  return { code, map: JSON.stringify(map), files: [...files], refers: [...refers] };
}
