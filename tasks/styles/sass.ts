import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { EncodedSourceMap } from '@jridgewell/trace-mapping';
import type * as Sass from 'sass';
import { Cache, digest } from '../base/cache';
import { isFile } from '../base/files';
import { formatProblem, type Problem, ProblemError } from '../base/problem';
import { type Project, relativePath } from '../base/project';
import { readJson, readText } from '../base/read-text';
import type { Resolver } from '../resolve';
import { SassImporter, syntaxOf } from './sass-importer';

export interface CompiledSass {
  css: string;
  /** Its sources are `file:` URLs. */
  map: EncodedSourceMap;
  /** For each path that was looked at, a digest of its content, or null if there was no file. */
  inputs: Record<string, string | null>;
}

const stateOf = (file: string): string | null => (isFile(file) ? digest(readFileSync(file, 'latin1')) : null);

/** Bootstrap takes seconds to compile, so the result is kept on disk until one of its inputs changes. */
export function compileSass(resolver: Resolver, file: string): CompiledSass {
  const { project, compilerOptions } = resolver;
  const cache = new Cache<CompiledSass>(project, 'sass');
  const key = digest(readJson(path.join(project.kit, 'package.json'))['dependencies'], compilerOptions);
  const known = cache.get(file, key);
  if (known && Object.entries(known.inputs).every(([input, state]) => stateOf(input) === state)) return known;

  const compiled = compile(resolver, file);
  cache.set(file, key, compiled);
  return compiled;
}

function compile(resolver: Resolver, file: string): CompiledSass {
  const { project } = resolver;
  // Loaded late, as it is large and many apps have no Sass.
  const sass = createRequire(__filename)('sass') as typeof Sass;
  const importer = new SassImporter(resolver);
  try {
    const { css, sourceMap, loadedUrls } = sass.compileString(readText(file, project.root), {
      url: pathToFileURL(file),
      syntax: syntaxOf(file),
      importer,
      importers: [importer, new sass.NodePackageImporter(project.root)],
      sourceMap: true,
      sourceMapIncludeSources: true,
      // Bootstrap can only be themed through @import, and its warnings are not the app's to mend.
      silenceDeprecations: ['import'],
      verbose: true,
      logger: {
        warn(message, { span, deprecation }) {
          const problem = problemAt(project, file, span, message);
          if (!deprecation || !problem.file.includes('node_modules/')) console.warn(formatProblem(problem));
        },
      },
    });
    const paths = [...importer.tried, ...loadedUrls.map((url) => fileURLToPath(url))];
    const inputs = Object.fromEntries(paths.map((input) => [input, stateOf(input)]));
    return { css, map: sourceMap as unknown as EncodedSourceMap, inputs };
  } catch (error) {
    if (!(error instanceof sass.Exception)) throw error;
    const problem = problemAt(project, file, error.span, error.sassMessage);
    const entry = relativePath(project.root, file);
    throw new ProblemError([
      problem.file === entry ? problem : { ...problem, message: `${problem.message} (loaded by ${entry})` },
    ]);
  }
}

function problemAt({ root }: Project, entry: string, span: Sass.SourceSpan | undefined, message: string): Problem {
  if (!span?.url) return { file: relativePath(root, entry), message };
  const { line, column } = span.start;
  return { file: relativePath(root, fileURLToPath(span.url)), line: line + 1, column: column + 1, message };
}
