import { execSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { Project } from '../base/project';
import { remove } from '../base/retry';
import { type KitPackage, readKitPackage } from '../generate/package-json';
import { buildPackage } from './index';

/** What the libraries import, or their types do. An app installs those of the libraries that it uses. */
const peers = [
  '@types/bootstrap',
  '@types/jquery',
  '@types/sortablejs',
  'bootstrap',
  'crossroads',
  'hasher',
  'jquery',
  'requirejs',
  'requirejs-text',
  'signals',
  'sortablejs',
];

/** The exports that need the kit's tools. */
const toolExports = ['./tasks', './karma', './testing', './e2e', './modules'];

/** The files of Knockout's own package, which apps and plugins name, each with the file of lib/ that it is a copy of. */
const knockoutFiles = {
  'build/output/knockout-latest.js': 'knockout.js',
  'build/output/knockout-latest.debug.js': 'knockout.debug.js',
};

/** Node and bundlers get the main file for each of these, as a second runtime would not see the first one's observables. */
const otherBuilds = [...Object.keys(knockoutFiles), 'lib/knockout.debug.js', 'lib/knockout.mjs'];

/** Node goes by no package.json for a file that is required by its path. Bundlers must not take this for a `require`. */
const forwardInNode =
  `if (typeof module === 'object' && /build.output$/.test(module?.path)) ` +
  `module.exports = Reflect.get(module, 'require').call(module, '../../lib/knockout.js'); else {`;

const readme = `# southpaw-runtime

Southpaw's drop-in runtime for Knockout 3.5, with its libraries and their types, and none of its tools.
Install it under the name \`knockout\`: \`npm install knockout@<this tarball>\`. The manual is in the package \`southpaw\`.
`;

/** `npm run pack:runtime`: writes southpaw-runtime-<version>.tgz, which holds lib/ and installs nothing else. */
export async function packRuntime(project: Project): Promise<void> {
  await buildPackage(project);
  console.log(`Wrote ${writeRuntimeTarball(project.kit)}`);
}

/** Packs lib/ as it stands, and gives the tarball's name. */
export function writeRuntimeTarball(kit: string): string {
  const kitPackage = readKitPackage(kit);
  const ko = createRequire(__filename)(path.join(kit, 'lib/knockout.js')) as { version: string };
  const folder = mkdtempSync(path.join(tmpdir(), 'southpaw-runtime-'));
  try {
    for (const entry of ['lib', 'LICENSE'])
      cpSync(path.join(kit, entry), path.join(folder, entry), { recursive: true });
    for (const name of ['testing', 'e2e']) remove(path.join(folder, 'lib/types', name));
    writeKnockoutFiles(folder);
    writeFileSync(path.join(folder, 'README.md'), readme);
    writeFileSync(path.join(folder, 'package.json'), JSON.stringify(runtimePackage(kitPackage, ko.version), null, 2));
    const packed = execSync('npm pack --loglevel=error', { cwd: folder, encoding: 'utf8' }).trim();
    const name = `southpaw-runtime-${kitPackage.version}.tgz`;
    cpSync(path.join(folder, packed), path.join(kit, name));
    return name;
  } finally {
    remove(folder);
  }
}

/** Whole copies, for script tags and for the tools that copy them to a web root. */
function writeKnockoutFiles(folder: string): void {
  const write = (file: string, text: string): void => {
    mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    writeFileSync(path.join(folder, file), text);
  };
  for (const [file, original] of Object.entries(knockoutFiles)) {
    const [code] = readFileSync(path.join(folder, 'lib', original), 'utf8').split('//# sourceMappingURL=');
    const map = JSON.parse(readFileSync(path.join(folder, 'lib', `${original}.map`), 'utf8')) as { mappings: string };
    write(file, `${forwardInNode}\n${code}}\n//# sourceMappingURL=${path.basename(file)}.map\n`);
    // The code starts one line further down.
    write(`${file}.map`, JSON.stringify({ ...map, mappings: `;${map.mappings}` }));
  }
  write('build/types/knockout.d.ts', "export * from '../../lib/knockout';\nexport as namespace ko;\n");
}

function runtimePackage({ version, license, main, types, exports }: KitPackage, knockoutVersion: string): object {
  const entries = Object.entries(exports).filter(([name]) => !toolExports.includes(name));
  const aliases = otherBuilds.flatMap((file) => [`./${file}`, `./${file.replace(/\.js$/, '')}`]);
  return {
    name: 'southpaw-runtime',
    // Knockout's, so that npm takes it for the `knockout` that a plugin asks for.
    version: `${knockoutVersion}+southpaw.${version}`,
    description: 'A fast, CSP-safe drop-in runtime for Knockout 3.5, with a router, pub/sub and plugins',
    license,
    main,
    types,
    exports: {
      ...Object.fromEntries(entries),
      ...Object.fromEntries(aliases.map((alias) => [alias, exports['.']])),
      './build/*': './build/*',
    },
    // The same, for bundlers that know no `exports` and for aliases that name a file.
    browser: Object.fromEntries(Object.keys(knockoutFiles).map((file) => [`./${file}`, `./${main}`])),
    // Any version: an app's old jQuery must not keep it from installing the runtime.
    peerDependencies: Object.fromEntries(peers.map((name) => [name, '*'])),
    peerDependenciesMeta: Object.fromEntries(peers.map((name) => [name, { optional: true }])),
  };
}
