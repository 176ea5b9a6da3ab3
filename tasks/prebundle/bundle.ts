import path from 'node:path';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import { innerPrefix } from '../resolve/installed';

/** What the pass asks of the preparation that it is part of. */
export interface Host {
  root: string;
  /** The id of a module that stays outside the bundle, or the file to take, or nothing for Node's own answer. */
  redirect(
    specifier: string,
    importer: string,
    isRequire: boolean,
  ): Promise<{ id: string } | { file: string } | undefined>;
  /** Told of each file that the pass reads. Gives its id if it is a module of its own. */
  visit(file: string): Promise<string | undefined>;
}

export interface Pass {
  /** The id of each entry point, by its file. */
  entries: ReadonlyMap<string, string>;
  result: esbuild.BuildResult<{ metafile: true; write: false }>;
}

const outside = 'amd:';

/** Only an `import` can stay in the output, and this lets `require` reach it too. */
const standIn = (id: string): esbuild.OnLoadResult => ({
  contents: `import value from ${JSON.stringify(outside + id)}; module.exports = value;`,
  loader: 'js',
});

/** Bundles the entry points together, so that a file which several reach lands in one chunk. Throws esbuild's failure. */
export async function runPass(host: Host, entries: ReadonlyMap<string, string>): Promise<Pass> {
  const plugin: esbuild.Plugin = {
    name: 'packages',
    setup(build) {
      build.onResolve({ filter: /^[^.#]/ }, async ({ path: specifier, importer, kind }) => {
        if (kind === 'entry-point') return { path: specifier };
        if (specifier.startsWith(outside)) return { external: true };
        const found = await host.redirect(specifier, importer, kind === 'require-call');
        return found && ('id' in found ? { path: found.id, namespace: 'outside' } : { path: found.file });
      });
      build.onLoad({ filter: /./, namespace: 'outside' }, ({ path: id }) => standIn(id));
      build.onLoad({ filter: /./, namespace: 'file' }, async ({ path: file }) => {
        const id = await host.visit(file);
        if (id) return standIn(id);
        return file.endsWith('.css') ? { contents: await styleAsScript(file), loader: 'js' } : undefined;
      });
    },
  };
  const result = await esbuild.build({
    entryPoints: [...entries.keys()].map((file, index) => ({ in: file, out: `entry-${index}` })),
    absWorkingDir: host.root,
    outdir: '.',
    chunkNames: 'part-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    target: 'es2022',
    supported: { 'top-level-await': false },
    legalComments: 'inline',
    metafile: true,
    write: false,
    logLevel: 'silent',
    // The app's `paths` are for its own imports.
    tsconfigRaw: {},
    // UMD files inside the bundle must take their CommonJS branch.
    define: { define: 'undefined', global: 'globalThis', 'process.env.NODE_ENV': '"production"' },
    loader: inlinedAssets,
    plugins: [plugin],
  });
  return { entries, result };
}

const inlinedAssets = Object.fromEntries(
  'svg png jpg jpeg gif webp avif cur woff woff2 ttf otf eot'
    .split(' ')
    .map((type) => [`.${type}`, 'dataurl' as const]),
);

/** A style sheet that a package imports. A constructed sheet passes a policy that forbids inline styles. */
async function styleAsScript(file: string): Promise<string> {
  const options = { bundle: true, write: false, minify: true, logLevel: 'silent', loader: inlinedAssets } as const;
  const { outputFiles } = await esbuild.build({
    stdin: { contents: `@import ${JSON.stringify(file)};`, loader: 'css', resolveDir: path.dirname(file) },
    ...options,
  });
  return `const sheet = new CSSStyleSheet(); sheet.replaceSync(${JSON.stringify(outputFiles[0].text)}); document.adoptedStyleSheets.push(sheet);`;
}

export interface Chunk {
  id: string;
  code: string;
  files: string[];
}

/** Makes an AMD module of each file that the pass wrote. */
export async function chunksAsAmd(root: string, { entries, result }: Pass): Promise<Chunk[]> {
  const { inputs, outputs } = result.metafile;
  const entryIds = [...entries.values()];
  const idOf = (name: string): string => {
    if (name.startsWith(outside)) return name.slice(outside.length);
    const stem = path.basename(name, '.js');
    return stem.startsWith('entry-') ? entryIds[Number(stem.slice('entry-'.length))] : innerPrefix + stem.toLowerCase();
  };
  // The value of a CommonJS entry point is its `module.exports`, which esbuild exports as `default`.
  const isPlainValue = (name: string): boolean => {
    const { entryPoint = '', exports = [] } = outputs[path.basename(name)] ?? {};
    return (
      path.basename(name).startsWith('entry-') && inputs[entryPoint]?.format === 'cjs' && exports.join() === 'default'
    );
  };

  const chunks: Chunk[] = [];
  for (const { path: file, text } of result.outputFiles) {
    const name = path.basename(file);
    const sources = Object.keys(outputs[name].inputs);
    const plainIds = new Set<string>();
    const resolveId = (specifier: string, importer: string | undefined): string | { id: string; external: true } => {
      if (!importer) return name;
      const isOwn = specifier.startsWith(outside) || path.basename(specifier) in outputs;
      if (specifier.startsWith(outside) || isPlainValue(specifier)) plainIds.add(idOf(specifier));
      return { id: isOwn ? idOf(specifier) : specifier, external: true };
    };
    const plugins = { name: 'chunk', resolveId, load: () => text };
    const bundle = await rollup({ input: name, treeshake: false, onwarn: () => {}, plugins });
    const { output } = await bundle.generate({
      format: 'amd',
      exports: isPlainValue(name) ? 'default' : 'named',
      esModule: !isPlainValue(name),
      interop: (id) => (id && plainIds.has(id) ? 'default' : 'esModule'),
      // CommonJS that wants strict mode says so itself.
      strict: sources.every((source) => inputs[source].format === 'esm'),
      generatedCode: { preset: 'es2015', symbols: false },
    });
    const files = sources
      .filter((source) => !source.startsWith('outside:'))
      .map((source) => path.resolve(root, source));
    chunks.push({ id: idOf(name), code: output[0].code, files });
  }
  return chunks;
}
