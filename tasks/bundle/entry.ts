/** The code that the build itself adds to a site. */
import * as esbuild from 'esbuild';
import type { Minified } from '../base/minify';
import type { Project } from '../base/project';
import { minify } from './minify';
import type { PackedWiring } from './wiring';

/** `stamp` changes the entry script's name when a file comes or goes that is in no chunk. */
export type EntryData = [wiring: PackedWiring, manifestAddress: string, topNames: string[], stamp: string];

/** The script that starts the app: the only one that knows the names of the others. */
export async function entryScript(project: Project, data: EntryData): Promise<Minified> {
  const code = await bundle(project, 'tasks/bundle/start.ts');
  return minify({ source: 'southpaw/start.js', text: `((data) => {\n${code}})(${JSON.stringify(data)});` });
}

/** The script that follows RequireJS. */
export async function preludeScript(project: Project): Promise<Minified> {
  const code = await bundle(project, 'scripts/loader/prelude.ts');
  return minify({ source: 'southpaw/loader/prelude.js', text: `(() => {\n'use strict';\n${code}})();` });
}

async function bundle({ kit }: Project, entry: string): Promise<string> {
  const { outputFiles } = await esbuild.build({
    entryPoints: [entry],
    absWorkingDir: kit,
    bundle: true,
    format: 'esm',
    target: 'es2022',
    tsconfigRaw: {},
    write: false,
  });
  return outputFiles[0].text;
}
