import path from 'node:path';
import { isCode } from '../base/file-kinds';
import { openProject } from '../base/project';
import { readJson } from '../base/read-text';
import { packageName } from '../resolve/installed';
import { readElements } from '../resolve/require-config-page';
import { typeScriptFacts } from '../syntax/facts-cache';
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

function specifiersIn(kit: string, file: string, text: string): string[] {
  if (isCode(file)) return typeScriptFacts(openProject(kit), { file, text, options: {}, env: {} })?.imports ?? [];
  const urls = file.endsWith('.html') ? readElements(text).flatMap(({ attributes }) => Object.values(attributes)) : [];
  return urls.flatMap((url) => url?.split('node_modules/')[1] ?? []);
}

/** An app's package.json. Beside southpaw, it lists what the app's own files name, at the kit's versions. */
export function appPackage(kit: string, name: string, origin: string, files: Files): object {
  const { engines, scripts, dependencies, allowScripts } = readKitPackage(kit);
  const specifiers = Object.entries(files).flatMap(([file, content]) => specifiersIn(kit, file, content.toString()));
  const named = new Set(['gulp', ...specifiers.map(packageName)]);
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
