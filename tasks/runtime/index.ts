import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { minify } from 'terser';
import { bundleDeclarations } from './declarations';
import { privateNames } from './private-names';

const kit = path.join(__dirname, '../..');
const source = path.join(kit, 'scripts/ko');
const lib = path.join(kit, 'lib');
const { version } = JSON.parse(readFileSync(path.join(kit, 'package.json'), 'utf8')) as { version: string };

const licence = `/*! Southpaw ${version}, a runtime for Knockout 3.5 apps | MIT licence */`;

/** Defines the AMD module, the CommonJS module or the global `ko`. An AMD loader's own `require` is kept for components. */
const umd = {
  banner: `${licence}
(function (create) {
  if (typeof define === 'function' && define.amd) define(['require'], create);
  else if (typeof module === 'object' && module && module.exports) module.exports = create();
  else globalThis.ko = create();
})(function (amdRequire) {
'use strict';
let exported;`,
  footer: 'return exported;\n});',
};

interface Script {
  code: string;
  map: string;
}

async function bundle(entry: string, wrapper: { banner: string; footer: string }, debug: boolean): Promise<Script> {
  const { outputFiles } = await build({
    stdin: { contents: `import ko from './index';\n${entry}`, resolveDir: source, sourcefile: 'entry' },
    bundle: true,
    format: 'esm',
    target: 'es2022',
    minifySyntax: !debug,
    banner: { js: wrapper.banner },
    footer: { js: wrapper.footer },
    define: { DEBUG: String(debug), SOUTHPAW_VERSION: JSON.stringify(version) },
    // Assigning fields is faster than defining them, above all in a class that has subclasses.
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
    sourcemap: 'external',
    absWorkingDir: kit,
    outfile: path.join(lib, 'knockout.js'),
    write: false,
    logLevel: 'silent',
  });
  const text = (extension: string): string => outputFiles.find((file) => file.path.endsWith(extension))!.text;
  return { code: text('.js'), map: text('.map') };
}

async function shrink({ code, map }: Script, module: boolean, names: string[]): Promise<Script> {
  const result = await minify(code, {
    ecma: 2020,
    module,
    compress: { passes: 2 },
    mangle: { properties: { regex: new RegExp(`^(${names.join('|')})$`), builtins: true } },
    sourceMap: { content: map },
  });
  return { code: result.code!, map: result.map as string };
}

function write(name: string, { code, map }: Script): void {
  writeFileSync(path.join(lib, name), `${code}\n//# sourceMappingURL=${name}.map\n`);
  writeFileSync(path.join(lib, `${name}.map`), map);
}

/** Writes lib/knockout.debug.js. With `minified` also the minified script and module, and the declarations. */
export async function buildRuntime({ minified = false } = {}): Promise<void> {
  mkdirSync(lib, { recursive: true });
  write('knockout.debug.js', await bundle('exported = ko;', umd, true));
  if (!minified) return;
  const declarations = await bundleDeclarations(kit);
  const names = privateNames(path.join(source, 'api.ts'), declarations);
  const asModule = { banner: `${licence}\nconst amdRequire = undefined;`, footer: '' };
  writeFileSync(path.join(lib, 'knockout.d.ts'), declarations);
  write('knockout.js', await shrink(await bundle('exported = ko;', umd, false), false, names));
  write(
    'knockout.mjs',
    await shrink(await bundle("export default ko;\nexport * from './api';", asModule, false), true, names),
  );
}
