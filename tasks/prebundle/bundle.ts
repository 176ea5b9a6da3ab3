import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { type OutputChunk, type Plugin, rolldown, type RolldownLog } from 'rolldown';
import { innerPrefix } from '../resolve/installed';
import { withImportKinds } from '../syntax/import-kinds';
import { type Found, resolution, type Way } from './finder';
import type { PackageModule } from './index';

/** What the pass asks of the preparation that it is part of. */
export interface Host {
  root: string;
  /** Whether a module is RequireJS's to load, and so stays outside the bundle. */
  isOutside(specifier: string, importer: string): boolean;
  find(specifier: string, importer: string, way: Way): Found;
  /** The package.json that says whether a file has side effects. */
  manifestOf(file: string): string | undefined;
  /** Told of each file before the pass reads it. May give JavaScript to take in its place. */
  load(file: string): Promise<Loaded | undefined>;
}

export interface Loaded {
  code: string;
  /** The addresses of the files that it fetches. */
  refers?: string[];
}

export interface Entry {
  file: string;
  /** A module to enter by, which imports the file. */
  code?: string;
  /** The id that the app has for the file, if the entry point has another. */
  asked?: string;
}

export type Failure = Error & { errors?: RolldownLog[] };

const outside = 'amd:';

/** Stands for a module that RequireJS has loaded. Both `import` and `require` can reach it in this form. */
export const standIn = (id: string): string => `module.exports = require(${JSON.stringify(outside + id)});`;

const inlinedAssets = Object.fromEntries(
  'svg png jpg jpeg gif webp avif cur woff woff2 ttf otf eot'
    .split(' ')
    .map((type) => [`.${type}`, 'dataurl' as const]),
);

/**
 * Bundles the entry points together, so that a file which several reach lands in one AMD module. Gives the modules by
 * their ids. Throws the bundler's failure.
 */
export async function runPass(host: Host, entries: ReadonlyMap<string, Entry>): Promise<Record<string, PackageModule>> {
  const made = new Map<string, string>();
  const make = (name: string, code: string): string => (made.set(`\0${name}`, code), `\0${name}`);
  const refers = new Map<string, string[]>();
  const externals = new Set<string>();
  const formats = new Map<string, string>();
  const unresolved: RolldownLog[] = [];

  const plugin: Plugin = {
    name: 'packages',
    resolveId: {
      filter: { id: /^[^.#]/ },
      handler(specifier, importer, { kind }) {
        if (made.has(specifier)) return specifier;
        if (!importer || path.isAbsolute(specifier))
          return { id: specifier, packageJsonPath: host.manifestOf(specifier) };
        if (specifier.startsWith(outside)) {
          externals.add(specifier.slice(outside.length));
          return { id: specifier.slice(outside.length), external: true };
        }
        if (host.isOutside(specifier, importer)) return make(outside + specifier, standIn(specifier));
        const way = kind === 'require-call' ? 'require' : 'import';
        const found = host.find(specifier, importer, way);
        if (found === false) return make('empty', 'module.exports = {};');
        if (found) return { id: found, packageJsonPath: host.manifestOf(found) };
        // As a rule it is asked for only in Node.
        const failure = `throw new Error(${JSON.stringify(`Cannot find the module "${specifier}".`)});`;
        return kind === 'dynamic-import' ? make(`missing:${specifier}`, failure) : undefined;
      },
    },
    async load(id) {
      if (id.startsWith('\0')) return made.get(id);
      const loaded = await host.load(id);
      if (loaded?.refers) refers.set(id, loaded.refers);
      return loaded && { code: loaded.code, moduleType: 'js', ...(id.endsWith('.css') && { moduleSideEffects: true }) };
    },
    buildEnd() {
      for (const id of this.getModuleIds()) formats.set(id, this.getModuleInfo(id)?.inputFormat ?? 'unknown');
    },
  };

  const ids = [...entries.keys()];
  const inputs = [...entries].map(([id, { file, code }], place) => [`entry-${place}`, code ? make(id, code) : file]);
  const bundle = await rolldown({
    input: Object.fromEntries(inputs),
    cwd: host.root,
    platform: 'browser',
    resolve: resolution,
    // The app's `paths` are for its own imports.
    tsconfig: false,
    preserveEntrySignatures: 'strict',
    // TypeScript leaves the import of a type behind, unless it is marked as one.
    shimMissingExports: true,
    moduleTypes: inlinedAssets,
    transform: {
      target: 'es2022',
      // UMD files inside the bundle must take their CommonJS branch.
      define: { define: 'undefined', global: 'globalThis', 'process.env.NODE_ENV': '"production"' },
    },
    experimental: { onDemandWrapping: true, attachDebugInfo: 'none' },
    onLog: (_, log) => void (log.code === 'UNRESOLVED_IMPORT' && unresolved.push(log)),
    plugins: [plugin],
  });
  const { output } = await bundle
    .generate({
      format: 'cjs',
      exports: 'named',
      esModule: true,
      strict: false,
      // Else a file that is split out to be shared would run before those that are imported ahead of it.
      strictExecutionOrder: true,
      minifyInternalExports: true,
      generatedCode: { symbols: false },
      entryFileNames: '[name].js',
      chunkFileNames: 'part-[hash].js',
      hashCharacters: 'hex',
    })
    .catch((failure: Failure) => {
      // The rest of each message is a picture of the code.
      const brief = (log: RolldownLog): string => stripVTControlCharacters(log.message).split('\n')[0];
      throw failureOf(failure.errors?.map((log) => ({ ...log, message: brief(log) }))) ?? failure;
    })
    .finally(() => bundle.close());
  if (unresolved.length)
    throw failureOf(unresolved.map((log) => ({ ...log, message: `Could not resolve "${log.exporter}"` })));

  const chunks = output.filter((chunk) => chunk.type === 'chunk');
  const idOf = ({ isEntry, name, fileName }: OutputChunk): string =>
    isEntry ? ids[Number(name.slice('entry-'.length))] : innerPrefix + fileName.slice(0, -'.js'.length);
  const chunkIds = new Map(chunks.map((chunk) => [chunk.fileName, idOf(chunk)]));
  return Object.fromEntries(
    chunks.map((chunk) => {
      const files = chunk.moduleIds.filter((id) => path.isAbsolute(id));
      const code = asAmd(chunk, chunkIds, externals, {
        // CommonJS that wants strict mode says so itself.
        isStrict: files.every((file) => formats.get(file) === 'es'),
        needsModule: chunk.isEntry && formats.get(chunk.facadeModuleId!) !== 'es',
      });
      return [idOf(chunk), { format: 'module', code, files, refers: files.flatMap((file) => refers.get(file) ?? []) }];
    }),
  );
}

const failureOf = (errors: RolldownLog[] | undefined): Failure | undefined =>
  errors && Object.assign(new Error(errors[0].message), { errors });

/** Wraps a CommonJS chunk, with ids for the names of the other chunks' files. */
function asAmd(
  { code, imports, dynamicImports }: OutputChunk,
  chunkIds: ReadonlyMap<string, string>,
  externals: ReadonlySet<string>,
  { isStrict, needsModule }: { isStrict: boolean; needsModule: boolean },
): string {
  const [written, quoted] = [
    (name: string) => `require("./${name}")`,
    (name: string) => JSON.stringify(chunkIds.get(name)),
  ];
  for (const name of dynamicImports.filter((other) => chunkIds.has(other))) {
    const later = `new Promise((resolve, reject) => require([${quoted(name)}], resolve, reject))`;
    code = code.replaceAll(`Promise.resolve().then(() => ${written(name)})`, () => later);
  }
  // Any other is a `require` of something missing, inside a `try`.
  const needed = imports.filter((name) => chunkIds.has(name) || externals.has(name));
  for (const name of needed.filter((other) => chunkIds.has(other)))
    code = code.replaceAll(written(name), () => `require(${quoted(name)})`);

  const given = ['require', 'exports', ...(needsModule ? ['module'] : [])];
  const list = JSON.stringify([...given, ...needed.map((name) => chunkIds.get(name) ?? name)]);
  return withImportKinds(
    `define(${list}, function (${given.join(', ')}) {${isStrict ? " 'use strict';" : ''}\n${code}\n});\n`,
    needed.map((name) => (chunkIds.has(name) ? 'd' : 's')),
  );
}
