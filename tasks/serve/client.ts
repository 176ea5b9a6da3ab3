import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { Cache, digest } from '../base/cache';
import { isFile } from '../base/files';
import type { Project } from '../base/project';

interface Bundle {
  code: string;
  inputs: string[];
  /** Of those files' texts. */
  digest: string;
}

const digestOf = (files: string[]): string => digest(files.map((file) => isFile(file) && readFileSync(file, 'utf8')));

/** A part of southpaw.js, by its source's path in the kit. It is kept on disk, so that a second start needs no compiler. */
export async function bundleClient(project: Project, source: string): Promise<string> {
  const { kit } = project;
  const cache = new Cache<Bundle>(project, 'client');
  const known = cache.get(source, kit);
  if (known && known.digest === digestOf(known.inputs)) return known.code;

  const { build } = createRequire(__filename)('esbuild') as typeof import('esbuild');
  const { outputFiles, metafile } = await build({
    absWorkingDir: kit,
    entryPoints: [`./${source}`],
    bundle: true,
    write: false,
    metafile: true,
    tsconfigRaw: {},
  });
  const inputs = Object.keys(metafile.inputs).map((input) => path.resolve(kit, input));
  cache.set(source, kit, { code: outputFiles[0].text, inputs, digest: digestOf(inputs) });
  return outputFiles[0].text;
}
