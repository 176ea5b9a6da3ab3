import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { rollup } from 'rollup';
import { compileOptions, lib, licence, source } from './compile';

/**
 * Writes the runtime as the AMD modules that a production build ships, which it minifies itself: `knockout.core`,
 * `knockout`, which gives the core's `ko`, and `knockout.extras`, which adds to it.
 */
export async function writeParts(privateNames: string[]): Promise<void> {
  const outdir = path.join(lib, 'parts');
  const entryPoints = {
    knockout: path.join(source, 'parts/core.ts'),
    'knockout.extras': path.join(source, 'parts/extras.ts'),
  };
  const options = compileOptions(privateNames);
  const { outputFiles } = await build({
    ...options,
    // RequireJS is a global wherever these run.
    define: { ...options.define, amdRequire: 'undefined' },
    entryPoints,
    splitting: true,
    outdir,
  });

  const split = new Map(outputFiles.map((file) => [path.basename(file.path), file.text]));
  const bundle = await rollup({
    input: Object.keys(entryPoints).map((name) => `${name}.js`),
    plugins: [{ name: 'split', resolveId: (id) => path.basename(id), load: (id) => split.get(id) }],
  });
  const { output } = await bundle.generate({
    format: 'amd',
    chunkFileNames: 'knockout.core.js',
    minifyInternalExports: true,
    generatedCode: { preset: 'es2015', symbols: false },
    banner: licence,
  });
  mkdirSync(outdir, { recursive: true });
  for (const file of output) {
    // Not relative, as an app may give the runtime an id in a folder.
    if (file.type === 'chunk') writeFileSync(path.join(outdir, file.fileName), file.code.replace("['./", "['"));
  }
}
