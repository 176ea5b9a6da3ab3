import { execSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { Project } from '../base/project';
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
  const folder = mkdtempSync(path.join(tmpdir(), 'southpaw-runtime-'));
  try {
    for (const entry of ['lib', 'LICENSE'])
      cpSync(path.join(kit, entry), path.join(folder, entry), { recursive: true });
    for (const name of ['testing', 'e2e']) rmSync(path.join(folder, 'lib/types', name), { recursive: true });
    writeFileSync(path.join(folder, 'README.md'), readme);
    writeFileSync(path.join(folder, 'package.json'), JSON.stringify(runtimePackage(readKitPackage(kit)), null, 2));
    // Through the environment, so that no shell reads the path.
    const env = { ...process.env, npm_config_pack_destination: kit };
    return execSync('npm pack --loglevel=error', { cwd: folder, env, encoding: 'utf8' }).trim();
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function runtimePackage({ version, license, main, types, exports }: KitPackage): object {
  return {
    name: 'southpaw-runtime',
    version,
    description: 'A fast, CSP-safe drop-in runtime for Knockout 3.5, with a router, pub/sub and plugins',
    license,
    main,
    types,
    exports: Object.fromEntries(Object.entries(exports).filter(([name]) => !toolExports.includes(name))),
    // Any version: an app's old jQuery must not keep it from installing the runtime.
    peerDependencies: Object.fromEntries(peers.map((name) => [name, '*'])),
    peerDependenciesMeta: Object.fromEntries(peers.map((name) => [name, { optional: true }])),
  };
}
