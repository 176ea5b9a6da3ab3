import path from 'node:path';
import * as esbuild from 'esbuild';
import { type Plugin, rollup } from 'rollup';
import { isFile } from '../files';
import { positionAt, type Problem, ProblemError } from '../problem';
import { type Project, relativePath } from '../project';
import { readText } from '../read-text';
import { findModule, moduleId, sourceName, sourcePath } from './ids';

export interface Compiled {
  code: string;
  /** A source map, as JSON. */
  map?: string;
}

/** Ids that have no source file. */
const builtIds = new Set(['knockout', 'southpaw/manifest']);

/**
 * Compiles one TypeScript file to one anonymous AMD module, or to a plain script if index.html loads it by a tag.
 * Hand-written JavaScript is only checked for syntax. Throws a `ProblemError`.
 */
export async function compileModule(project: Project, file: string): Promise<Compiled> {
  const source = readText(file, project.root);
  const name = relativePath(project.root, file);
  const stripped = await stripTypes(source, name, `/${sourceName(project, file)}`);
  if (!/^(import|export)\b[^(]/m.test(stripped.code)) {
    if (file.endsWith('.js')) return { code: source };
    if (hasScriptTag(project, name)) return stripped;
  }

  const problems: Problem[] = [];
  const ownModules = new Set<string>();
  const oneFile: Plugin = {
    name: 'one-file',
    load: () => stripped,
    resolveId(specifier, importer) {
      if (!importer) return file;
      const found = resolveImport(project, specifier, file);
      if ('fault' in found) {
        const offset = Math.max(...["'", '"'].map(quote => source.indexOf(quote + specifier + quote)), 0);
        problems.push({ file: name, ...positionAt(source, offset), message: `Cannot import "${specifier}": ${found.fault}` });
        return { id: specifier, external: true };
      }
      if (found.isTypeScript) ownModules.add(found.id);
      return { id: found.id, external: true };
    },
  };

  const bundle = await rollup({ input: file, plugins: [oneFile], treeshake: false, onwarn: () => {} }).catch((error: Error) => {
    throw new ProblemError([{ file: name, message: error.message }]);
  });
  if (problems.length) throw new ProblemError(problems);
  const { output } = await bundle
    .generate({
      format: 'amd',
      exports: 'named',
      esModule: true,
      // Guessing at run time goes wrong in a cycle of imports, where a module is still empty when first seen.
      interop: id => (id && ownModules.has(id) ? 'esModule' : 'auto'),
      generatedCode: { preset: 'es2015', symbols: false },
      sourcemap: 'hidden',
      sourcemapPathTransform: () => `/${sourceName(project, file)}`,
    })
    .catch((error: Error) => {
      throw new ProblemError([{ file: name, message: error.message }]);
    });
  return { code: output[0].code, map: output[0].map?.toString() };
}

function hasScriptTag({ root }: Project, name: string): boolean {
  const page = path.join(root, 'index.html');
  return isFile(page) && readText(page, root).includes(name.replace(/\.ts$/, '.js'));
}

async function stripTypes(source: string, name: string, url: string): Promise<Required<Compiled>> {
  try {
    const { code, map } = await esbuild.transform(source, {
      loader: name.endsWith('.js') ? 'js' : 'ts',
      target: 'es2022',
      sourcefile: url,
      sourcemap: true,
      tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
    });
    return { code, map };
  } catch (error) {
    const { errors } = error as esbuild.TransformFailure;
    if (!errors) throw error;
    throw new ProblemError(
      errors.map(({ text, location }) => ({ file: name, line: location?.line, column: (location?.column ?? 0) + 1, message: text })),
    );
  }
}

/** Turns an import into the id that RequireJS knows its target by. */
function resolveImport(project: Project, specifier: string, importer: string): { id: string; isTypeScript?: boolean } | { fault: string } {
  const isText = specifier.startsWith('text!');
  const target = isText ? specifier.slice('text!'.length) : specifier;
  const base = target.startsWith('.') ? path.resolve(path.dirname(importer), target) : sourcePath(project, target);
  // Any other id is a package, or one that the app's RequireJS configuration provides.
  if (!base || builtIds.has(specifier)) return { id: specifier };

  const file = isText ? [base].find(isFile) : findModule(base);
  if (!file) return { fault: 'there is no such file. Check the spelling of the path.' };
  const id = isText ? sourceName(project, file) : moduleId(project, file);
  if (!id) return { fault: 'it is outside app/, and only app/ is served. Move it there.' };
  return isText ? { id: `text!${id}` } : { id, isTypeScript: file.endsWith('.ts') && !builtIds.has(id) };
}
