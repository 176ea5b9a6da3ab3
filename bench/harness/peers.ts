import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { benchFolder } from './contenders';

const readPackage = (folder: string): { version: string; dependencies: Record<string, string> } =>
  JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** The exact version of each peer, by package name. */
export const peerVersions = readPackage(benchFolder).dependencies;

export function installPeers(): void {
  const isInstalled = ([name, version]: [string, string]): boolean => {
    const folder = join(benchFolder, 'node_modules', name);
    return existsSync(folder) && readPackage(folder).version === version;
  };
  if (Object.entries(peerVersions).every(isInstalled)) return;
  console.log('Installing the peers in bench/.');
  execSync('npm ci --no-audit --no-fund', { cwd: benchFolder, stdio: 'inherit' });
}
