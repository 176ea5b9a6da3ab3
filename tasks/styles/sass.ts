import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { EncodedSourceMap } from '@jridgewell/trace-mapping';
import type * as Sass from 'sass';
import { type Problem, ProblemError } from '../base/problem';
import { type Project, relativePath } from '../base/project';
import { warn } from '../base/warnings';
import type { Resolver } from '../resolve';
import { loadedBy } from './addresses';
import { Inputs } from './inputs';
import type { Preprocessed } from './preprocess';
import { sassImporter, syntaxOf } from './sass-importer';

export function compileSass(resolver: Resolver, file: string): Preprocessed {
  const { project } = resolver;
  const began = Date.now();
  // Loaded late, as it is large and many apps have no Sass.
  const sass = createRequire(__filename)('sass') as typeof Sass;
  const inputs = new Inputs(resolver, ['sass', 'style']);
  const importer = sassImporter(inputs);
  try {
    const { css, sourceMap, loadedUrls } = sass.compileString(inputs.read(file), {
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
          if (!deprecation || !problem.file.includes('node_modules/'))
            warn(deprecation ? 'deprecated Sass' : 'Sass', problem);
        },
      },
    });
    // Sass reads the files behind `pkg:` by itself, so their state is known only now. One that has changed since the
    // start gets a state that no file has, and the next call compiles again.
    for (const loaded of loadedUrls.map((url) => fileURLToPath(url)).filter((name) => !(name in inputs.states))) {
      if (inputs.exists(loaded) && statSync(loaded).ctimeMs >= began) inputs.states[loaded] = 'unknown';
    }
    return { css, map: sourceMap as unknown as EncodedSourceMap, inputs: inputs.states };
  } catch (error) {
    if (!(error instanceof sass.Exception)) throw error;
    const problem = problemAt(project, file, error.span, error.sassMessage);
    throw new ProblemError([loadedBy(problem, relativePath(project.root, file))]);
  }
}

function problemAt({ root }: Project, entry: string, span: Sass.SourceSpan | undefined, message: string): Problem {
  if (!span?.url) return { file: relativePath(root, entry), message };
  const { line, column } = span.start;
  return { file: relativePath(root, fileURLToPath(span.url)), line: line + 1, column: column + 1, message };
}
