import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { minifyScript } from '../base/minify';
import { compileOptions, kit, lib, licence, source } from './compile';
import { bundleDeclarations } from './declarations';
import { privateNames } from './private-names';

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

async function bundle(entry: string, wrapper: { banner: string; footer: string }, names?: string[]): Promise<Script> {
  const { outputFiles } = await build({
    ...compileOptions(names),
    stdin: { contents: `import ko from './index';\n${entry}`, resolveDir: source, sourcefile: 'entry' },
    banner: { js: wrapper.banner },
    footer: { js: wrapper.footer },
    sourcemap: 'external',
    outfile: path.join(lib, 'knockout.js'),
  });
  const text = (extension: string): string => outputFiles.find((file) => file.path.endsWith(extension))!.text;
  return { code: text('.js'), map: text('.map') };
}

async function shrink({ code, map }: Script, module: boolean): Promise<Script> {
  const options = {
    module,
    compress: { target: 'es2022' },
    codegen: { asciiOnly: true, legalComments: 'inline' as const },
  };
  return (await minifyScript({ source: 'knockout.js', text: code, map }, options)) as Script;
}

function write(name: string, { code, map }: Script): void {
  writeFileSync(path.join(lib, name), `${code}\n//# sourceMappingURL=${name}.map\n`);
  writeFileSync(path.join(lib, `${name}.map`), map);
}

/** Writes lib/knockout.debug.js. With `minified` also the other builds, and the declarations. */
export async function buildRuntime({ minified = false } = {}): Promise<void> {
  mkdirSync(lib, { recursive: true });
  write('knockout.debug.js', await bundle('exported = ko;', umd));
  if (!minified) return;
  const declarations = await bundleDeclarations(kit);
  const names = privateNames(path.join(source, 'index.ts'), declarations);
  const asModule = { banner: `${licence}\nconst amdRequire = undefined;`, footer: '' };
  writeFileSync(path.join(lib, 'knockout.d.ts'), declarations);
  write('knockout.js', await shrink(await bundle('exported = ko;', umd, names), false));
  const moduleEntry = "export default ko;\nexport * from './api';\nexport * from './debug-names';";
  write('knockout.mjs', await shrink(await bundle(moduleEntry, asModule, names), true));
}
