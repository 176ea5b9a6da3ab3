import path from 'node:path';
import { readJson } from '../base/read-text';
import { isTarball } from './origin';
import type { Files } from './write';

export interface KitPackage {
  version: string;
  license: string;
  main: string;
  types: string;
  exports: Record<string, unknown>;
  engines: object;
  scripts: Record<string, string>;
  dependencies: Record<string, string>;
  allowScripts: Record<string, boolean>;
}

/** The scripts that an app shares with the kit. */
const sharedScripts = /^(deps|start|test|test:app|test:e2e|check|build|preview|new)$/;

const inApp = (script: string): string =>
  script.replace('tasks/preflight', 'preflight').replace('node tasks/generate/bin.js', 'southpaw');

export const readKitPackage = (kit: string): KitPackage =>
  readJson(path.join(kit, 'package.json'), kit) as unknown as KitPackage;

/** An app's package.json. Beside southpaw, it lists what the app's own files name, at the kit's versions. */
export function appPackage(kit: string, name: string, origin: string, files: Files): object {
  const { engines, scripts, dependencies, allowScripts } = readKitPackage(kit);
  const code = Object.entries(files).flatMap(([file, content]) =>
    /\.([jt]s|html)$/.test(file) ? content.toString() : [],
  );
  const specifier = /(?:\b(?:from|import)\s*\(?['"]|node_modules\/)((?:@[\w.-]+\/)?[\w.-]+)/g;
  const named = new Set(['gulp', ...[...code.join('\n').matchAll(specifier)].map((match) => match[1])]);
  const shared = Object.entries(scripts).filter(([script]) => sharedScripts.test(script));
  const used = Object.entries(dependencies).filter(([dependency]) => named.has(dependency.replace(/^@types\//, '')));

  return {
    name,
    version: '0.1.0',
    private: true,
    engines,
    scripts: Object.fromEntries(shared.map(([script, line]) => [script, inApp(line)])),
    dependencies: Object.fromEntries([...used, ['southpaw', origin]].sort(([a], [b]) => a.localeCompare(b, 'en'))),
    // Only a tarball holds lib/ already. Elsewhere the `prepare` script builds it.
    allowScripts: { ...allowScripts, ...(!isTarball(origin) && { [origin]: true }) },
  };
}
