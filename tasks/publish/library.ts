import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { type Plugin, rollup } from 'rollup';
import { ownId, relativeId } from './relative-id';

/** What each dependency is called on a page that loads it by a script tag. */
const globals: Record<string, string> = { knockout: 'ko', jquery: 'jQuery', sortablejs: 'Sortable' };
const globalName = (id: string): string => globals[id] ?? id.replaceAll('/', '.');

/** UMD has no `import()`. This asks RequireJS, a global or the bundler, whichever the page has. */
const loadLazily = `const loadLazily = (id, global, importIt) => {
  const asNamespace = (value) => ({ ...value, default: value });
  if (globalThis.requirejs) return new Promise((resolve, reject) => globalThis.requirejs([id], resolve, reject)).then(asNamespace);
  return globalThis[global] ? Promise.resolve(asNamespace(globalThis[global])) : importIt();
};`;

const lazyImports: Plugin = {
  name: 'lazy-imports',
  renderDynamicImport: ({ targetModuleId: id }) => ({
    left: `loadLazily('${id}', '${globalName(id!)}', () => import(`,
    right: '))',
  }),
  intro: (chunk) => (chunk.dynamicImports.length ? loadLazily : ''),
};

/** Writes scripts/<name>/ to lib/<name>.js, as UMD. */
export async function writeLibrary(kit: string, name: string): Promise<void> {
  const { outputFiles } = await esbuild.build({
    entryPoints: [path.join(kit, 'scripts', name, 'index.ts')],
    absWorkingDir: kit,
    bundle: true,
    write: false,
    format: 'esm',
    target: 'es2022',
    packages: 'external',
    // Without the project's `paths`, which would pull the runtime into every library.
    tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
  });
  const source: Plugin = {
    name: 'source',
    resolveId: (id, importer) => !importer && id,
    load: () => outputFiles[0].text,
  };
  const bundle = await rollup({ input: name, plugins: [source, lazyImports] });
  const { output } = await bundle.generate({
    format: 'umd',
    name: globalName(`southpaw/${name}`),
    globals: globalName,
    exports: 'named',
    esModule: true,
    interop: 'auto',
  });

  // Only CommonJS gets paths. AMD keeps the ids, which the app's configuration maps.
  const code = output[0].code.replace(
    new RegExp(`require\\('(${ownId})'\\)`, 'g'),
    (_, id: string) => `require('${relativeId(name, id.replace('southpaw/', ''))}.js')`,
  );
  const file = path.join(kit, 'lib', `${name}.js`);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, code);
}
