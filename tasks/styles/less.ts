import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { EncodedSourceMap } from '@jridgewell/trace-mapping';
import { ProblemError } from '../base/problem';
import { relativePath } from '../base/project';
import type { Resolver } from '../resolve';
import { isLocal, loadedBy } from './addresses';
import { Inputs } from './inputs';
import type { Preprocessed } from './preprocess';

/** The parts of Less that are used here. Its published typings lack most of them. */
interface Less {
  FileManager: new () => object;
  render(text: string, options: object, done: (error: LessError | null, output: Output) => void): void;
}
interface LessError {
  message: string;
  filename?: string;
  line?: number;
  column?: number;
}
interface Output {
  css: string;
  map?: string;
}

export function compileLess(resolver: Resolver, file: string): Preprocessed {
  const { root } = resolver.project;
  const inputs = new Inputs(resolver, ['less', 'style']);
  // The app's own version if it lists one, since Less 4 reads `/` differently from Less 3.
  const folder = inputs.findPackage('less');
  const less = createRequire(__filename)(folder ?? 'less') as Less;
  const plugin = {
    install: (_: Less, manager: { addFileManager(files: object): void }) =>
      manager.addFileManager(fileManager(less, inputs)),
  };
  const options = { filename: file, syncImport: true, plugins: [plugin], sourceMap: { outputSourceFiles: true } };

  let result!: [error: LessError | null, output: Output];
  less.render(inputs.read(file), options, (...given) => (result ??= given));
  const [error, output] = result;
  if (error) {
    const { filename = file, line, column, message } = error;
    const place = line ? { line, column: (column ?? 0) + 1 } : {};
    throw new ProblemError([
      loadedBy({ file: relativePath(root, filename), ...place, message }, relativePath(root, file)),
    ]);
  }
  // An empty sheet comes without a map.
  const map: EncodedSourceMap = { version: 3, names: [], sources: [], mappings: '', ...JSON.parse(output.map ?? '{}') };
  const sources = map.sources.map((source) => pathToFileURL(path.resolve(file, '..', source!)).href);
  const css = output.css.replace(/\/\*# sourceMappingURL=[^*]*\*\/\s*$/, '');
  return { css, map: { ...map, sources }, inputs: inputs.states };
}

/** Finds what `@import` and `data-uri()` name, as for Sass. */
function fileManager(less: Less, inputs: Inputs): object {
  const load = (name: string, folder: string, { ext = '', rawBuffer = false }): object => {
    // The browser fetches a sheet of another site, such as a web font's.
    if (!isLocal(name) && !path.isAbsolute(name) && ext === '.less')
      return {
        filename: path.join(folder, encodeURIComponent(name)),
        contents: `@import (css) url(${JSON.stringify(name)});`,
      };
    const places = [
      ...inputs.placesOfPath(path.resolve(folder, name)),
      ...(name.startsWith('.') ? [] : inputs.placesOfName(name, folder)),
    ];
    const filename = inputs.find(places.flatMap((place) => [place + ext, place]));
    if (!filename) throw new Error(`There is no file "${name}".`);
    return { filename, contents: rawBuffer ? readFileSync(filename) : inputs.read(filename) };
  };
  return Object.assign(new less.FileManager(), {
    supports: () => true,
    supportsSync: () => true,
    loadFileSync(...request: Parameters<typeof load>): object {
      try {
        return load(...request);
      } catch (error) {
        // Less takes an answer with no `filename` for an error, and gives it the place of the import.
        return { message: (error as Error).message };
      }
    },
  });
}
