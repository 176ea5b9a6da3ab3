// Mocha loads this first, so that a test that runs in Node imports the app's files as the app itself does.
import Module from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { isTypeScript } from '../base/file-kinds';
import { isInside, openProject } from '../base/project';
import { Aliases } from '../resolve/aliases';
import { findImported } from '../resolve/ids';
import { readCompilerOptions } from '../resolve/tsconfig';
import { emitOptionsOf } from '../syntax/strip';

/** The parts of Node's CommonJS loader that its typings leave out. */
const loader = Module as unknown as {
  _resolveFilename(specifier: string, parent: Module | undefined, ...rest: unknown[]): string;
};
const { load } = module.require('../typescript') as { load(module: Module, file: string, options: object): void };

const { root, kit } = openProject();
const compilerOptions = readCompilerOptions(root);
const aliases = new Aliases(root, compilerOptions);
const tsconfigRaw = { compilerOptions: emitOptionsOf(compilerOptions) };

const isOwn = (file: string): boolean =>
  !path.relative(root, file).split(path.sep).includes('node_modules') &&
  !['tasks', 'lib'].some((folder) => isInside(path.join(kit, folder), file));

const resolveFilename = loader._resolveFilename;
loader._resolveFilename = (specifier, parent, ...rest) => {
  const importer = parent?.filename;
  if (!importer || !isOwn(importer)) return resolveFilename.call(Module, specifier, parent, ...rest);
  const paths = specifier.startsWith('.') ? [path.resolve(importer, '..', specifier)] : aliases.expand(specifier);
  return resolveFilename.call(Module, paths.map(findImported).find(Boolean) ?? specifier, parent, ...rest);
};

for (const extension of ['.js', '.ts', '.tsx', '.mts', '.cts']) {
  const previous = require.extensions[extension] ?? require.extensions['.ts']!;
  require.extensions[extension] = (module, file) => {
    if (!isOwn(file) || !isInside(root, file)) return previous(module, file);
    const meta = { url: pathToFileURL(file).href, filename: file, dirname: path.dirname(file) };
    load(module, file, {
      loader: file.endsWith('.tsx') ? 'tsx' : isTypeScript(file) ? 'ts' : 'js',
      define: { 'import.meta': JSON.stringify(meta) },
      tsconfigRaw,
    });
  };
}
