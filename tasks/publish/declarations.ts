import path from 'node:path';
import ts from 'typescript';
import { TaskError } from '../base/problem';
import { relativePath } from '../base/project';
import { ownId, relativeId } from './relative-id';

/** Writes the types of these folders of scripts/ to lib/types/. lib/knockout.d.ts must be there already. */
export function writeDeclarations(kit: string, libraries: string[]): void {
  const [scripts, lib] = [path.join(kit, 'scripts'), path.join(kit, 'lib')];
  const { config } = ts.readConfigFile(path.join(kit, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, kit);
  const entries = [...libraries.map((name) => `${name}/index.ts`), 'loader/modules.d.ts'];
  const program = ts.createProgram(
    entries.map((entry) => path.join(scripts, entry)),
    {
      ...options,
      noEmit: false,
      declaration: true,
      emitDeclarationOnly: true,
      rootDir: scripts,
      outDir: path.join(lib, 'types'),
      paths: { ...options.paths, knockout: ['./lib/knockout.d.ts'] },
    },
  );

  const specifier = new RegExp(`(?<=^(?:import|export|declare module)\\b.*['"]|\\bimport\\(")(${ownId})(?=['"])`, 'gm');
  const { diagnostics } = program.emit(undefined, (file, text) => {
    const pathTo = (id: string): string =>
      relativeId(relativePath(lib, file), id === 'knockout' ? id : `${id.replace('southpaw', 'types')}/index`);
    ts.sys.writeFile(file, text.replace(specifier, pathTo));
  });
  if (diagnostics.length) throw new TaskError(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
}
