import path from 'node:path';
import * as esbuild from 'esbuild';
import { isFile } from '../base/files';
import type { Resolver } from '../resolve';
import { withImagesBeside } from '../resolve/installed';
import { isLocal, suffixOf } from '../styles/addresses';
import type { Loaded } from './bundle';
import { pageUrl } from './own-parts';
import type { PackageFiles } from './package-files';

/** Stands on both sides of a file's place in a list, until the page knows its URL. */
const mark = '__southpaw_url__';

/** A script that applies a package's style sheet. A constructed sheet passes a policy that forbids inline styles. */
export async function sheetAsScript(resolver: Resolver, files: PackageFiles, file: string): Promise<Loaded> {
  const addresses: string[] = [];
  const plugin: esbuild.Plugin = {
    name: 'urls',
    setup(build) {
      build.onLoad({ filter: /./ }, ({ path: sheet }) => ({ contents: files.text(sheet), loader: 'css' }));
      build.onResolve({ filter: /./ }, ({ path: url, kind, resolveDir }) => {
        if (kind !== 'url-token') return undefined;
        const target = path.resolve(resolveDir, url.split(/[?#]/)[0]);
        const address = isLocal(url) && isFile(target) && files.addressOf(target);
        return { path: address ? mark + (addresses.push(address) - 1) + mark + suffixOf(url) : url, external: true };
      });
    },
  };
  const { outputFiles } = await esbuild.build({
    entryPoints: [file],
    bundle: true,
    write: false,
    minify: true,
    logLevel: 'silent',
    plugins: [plugin],
  });
  const pieces = outputFiles[0].text
    .split(mark)
    .map((piece, place) => (place % 2 ? pageUrl(resolver, addresses[Number(piece)]) : JSON.stringify(piece)));
  return {
    code: `const sheet = new CSSStyleSheet(); sheet.replaceSync([${pieces.join(', ')}].join(''));
document.adoptedStyleSheets.push(sheet); export {};`,
    refers: [...new Set(addresses.flatMap((address) => withImagesBeside(resolver.project, address)))],
  };
}
