import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { BuildOptions } from 'esbuild';

export const kit = path.join(__dirname, '../..');
export const source = path.join(kit, 'scripts/ko');
export const lib = path.join(kit, 'lib');
const { version } = JSON.parse(readFileSync(path.join(kit, 'package.json'), 'utf8')) as { version: string };

export const licence = `/*! Southpaw ${version}, a runtime for Knockout 3.5 apps | MIT licence */`;

/** What every build of the runtime tells esbuild. Given the private names, it is the production build, and shortens them. */
export function compileOptions(privateNames?: string[]): BuildOptions & { write: false } {
  return {
    bundle: true,
    format: 'esm',
    target: 'es2022',
    minifySyntax: !!privateNames,
    mangleProps: privateNames && new RegExp(`^(${privateNames.join('|')})$`),
    define: { DEBUG: String(!privateNames), SOUTHPAW_VERSION: JSON.stringify(version) },
    // Assigning fields is faster than defining them, above all in a class that has subclasses.
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
    absWorkingDir: kit,
    write: false,
    logLevel: 'silent',
  };
}
