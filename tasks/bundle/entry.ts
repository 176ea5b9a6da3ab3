/** The code that the build itself adds to a site. */
import * as esbuild from 'esbuild';
import type { PageData } from '../../scripts/loader/page/types';
import type { Minified } from '../base/minify';
import type { Project } from '../base/project';
import { readSetting } from '../base/settings';
import type { Attributes } from './html-edits';
import type { Piece } from './join';
import { minify } from './minify';
import { arrangeScript, pageAttribute, pageData, pageSource, withData } from './southpaw-script';
import type { PackedWiring } from './wiring';

/** `stamp` changes the entry script's name when a file comes or goes that is in no chunk. */
export type EntryData = [wiring: PackedWiring, manifestAddress: string, topNames: string[], stamp: string];

/**
 * The script that starts the app: the only one that knows the names of the others.
 *
 * @param name Tells this build from others, where the script is a part of southpaw.js and has no hashed name to do so.
 */
export async function entryScript(project: Project, data: EntryData, name?: string): Promise<Minified> {
  const code = await bundle(project, 'tasks/bundle/start.ts');
  return minify({ source: 'southpaw/start.js', text: withData(code, name ? [...data, name] : data) });
}

/** The first part of southpaw.js. */
export async function pageScript(project: Project, data: PageData): Promise<Minified> {
  return minify({ source: 'southpaw/loader/page.js', text: withData(await bundle(project, pageSource), data) });
}

/**
 * RequireJS and the prelude as index.html gets them, with the attributes for their tag. Only a page that is shown at any
 * path needs the rest of southpaw.js, so others are spared its bytes.
 */
export async function indexLoader(
  project: Project,
  loader: Minified[],
): Promise<{ pieces: Piece[]; attributes?: Attributes }> {
  const data = pageData(project, readSetting(project, 'base'), '', []);
  if (!data.fallback) return { pieces: loader.flatMap((script) => [script, '\n;']) };
  const pieces = arrangeScript({ page: await pageScript(project, data), loader, config: [] });
  return { pieces, attributes: { [pageAttribute]: 'index' } };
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
