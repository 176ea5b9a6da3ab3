import { readFileSync } from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { cssPathOf, siteRootMark } from '../../scripts/loader/sheet-paths';
import { isLess, isSass } from '../base/file-kinds';
import { type Problem, ProblemError, problemsOf } from '../base/problem';
import { isInside } from '../base/project';
import { warn } from '../base/warnings';
import type { Resolver } from '../resolve';
import { isImage, withImagesBeside } from '../resolve/installed';
import { addressOf } from '../resolve/require-config-page';
import { wrongCaseOfAddress } from '../resolve/wrong-case';
import { readStyleSheet, type StyleSheet } from '../styles';
import { addressOfFile, isLocal, suffixOf, urlBetween } from '../styles/addresses';
import { replaceUrls } from '../styles/urls';
import type { Output } from './output';
import { renameInCss } from './package-folders';
import { assetFolder } from './wiring';

const namespace = 'site';

/** Stands for the finished sheet, whose name is not known until its text is. */
const finished = `${assetFolder}/sheet.css`;

/** Adds the style sheets at these addresses to the output as one, and returns its path. */
export async function addStyles(resolver: Resolver, output: Output, name: string, sheets: string[]): Promise<string> {
  return output.addCode(name.replace(/(\.(s[ac]ss|less|css))+$/, '.css'), await bundleStyles(resolver, output, sheets));
}

/** The sheet at an address as a chunk holds it, for `css!` and `less!`. */
export async function sheetForChunk(resolver: Resolver, output: Output, address: string): Promise<{ css: string }> {
  const { code } = await bundleStyles(resolver, output, [address]);
  const fromRoot = (url: string): string => siteRootMark + path.posix.join(assetFolder, url);
  return { css: replaceUrls(code, ({ url }) => (isLocal(url) && !url.startsWith('/') ? fromRoot(url) : url)) };
}

/** Makes one sheet for the folder of hashed files. Imports are inlined, and what the URLs name is added to the output. */
async function bundleStyles(
  resolver: Resolver,
  output: Output,
  sheets: string[],
): Promise<{ code: string; map: string }> {
  const problems: Problem[] = [];
  const site: esbuild.Plugin = {
    name: namespace,
    setup(build) {
      build.onResolve({ filter: /^/ }, (link) =>
        link.namespace === namespace ? follow(resolver, output, link) : { path: sheets[Number(link.path)], namespace },
      );
      build.onLoad({ filter: /^/, namespace }, ({ path: address }) => {
        try {
          return { contents: withInlineMap(take(resolver, output, address)), loader: 'css' };
        } catch (error) {
          problems.push(...problemsOf(error));
          return { contents: '', loader: 'css' };
        }
      });
    },
  };

  const { outputFiles, warnings } = await esbuild
    .build({
      stdin: { contents: sheets.map((_, index) => `@import "${index}";`).join(''), loader: 'css' },
      outfile: 'sheet.css',
      bundle: true,
      minify: true,
      sourcemap: 'external',
      write: false,
      logLevel: 'silent',
      plugins: [site],
    })
    .catch((error: esbuild.BuildFailure) => {
      throw error.errors ? new ProblemError(error.errors.map(toProblem)) : error;
    });
  if (problems.length) throw new ProblemError(problems);
  warn('files that style sheets lack', ...warnings.filter(({ pluginName }) => pluginName).map(toProblem));

  const textOf = (extension: string): string => outputFiles.find((file) => file.path.endsWith(extension))?.text ?? '';
  const map = JSON.parse(textOf('.map')) as { sources: string[] };
  map.sources = map.sources.map((source) => source.replace(new RegExp(`^(${namespace}:/?|/)`), '../'));
  return { code: renameInCss(textOf('.css')), map: JSON.stringify(map) };
}

/**
 * Adds a style sheet at its own address, for code that links it by itself, and returns the addresses that it needs.
 * Sass and Less are published under names that end in `.css` as well, since hosts send no other name as a style sheet.
 */
export function addSheetInPlace(resolver: Resolver, output: Output, address: string): string[] {
  if (!address.endsWith('.css') && path.posix.basename(address).startsWith('_')) return [];
  let sheet: StyleSheet;
  try {
    sheet = take(resolver, output, address);
  } catch (error) {
    // A part of another sheet need not be named as one, and seldom compiles alone.
    if (isLess(address) || (isSass(address) && output.sources.has(address))) return [];
    throw error;
  }
  const names = [address, cssPathOf(address), address.replace(/\.less(\.css)?$/, '.css')];
  const isThisSheet = (name: string): boolean => resolver.address(name)?.file === resolver.address(address)?.file;
  for (const name of names.filter((each) => !isLess(each) && isThisSheet(each)))
    output.files.set(name, renameInCss(sheet.css));
  return sheet.refers;
}

function take(resolver: Resolver, output: Output, address: string): StyleSheet {
  const sheet = readStyleSheet(resolver, address);
  if (!sheet)
    throw new ProblemError([{ file: address, message: 'is not a style sheet: a .css, .scss, .sass or .less file.' }]);
  for (const file of sheet.files) output.sources.add(addressOfFile(resolver.project, file) ?? address);
  return sheet;
}

/** esbuild carries such a map through to its own. */
function withInlineMap({ css, map }: StyleSheet): string {
  return map
    ? `${css}\n/*# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString('base64')} */`
    : css;
}

/** What becomes of a URL now that its sheet moves to the folder of hashed files. */
function follow(resolver: Resolver, output: Output, link: esbuild.OnResolveArgs): esbuild.OnResolveResult {
  const { path: url, importer, kind } = link;
  if (!isLocal(url)) return { external: true };
  const address = addressOf(url, importer)!;
  const file = resolver.address(address)?.file;
  const inPlace = { path: urlBetween(finished, address) + suffixOf(url), external: true };

  const wrongCase = !importer.startsWith('node_modules/') && wrongCaseOfAddress(resolver, address);
  if (wrongCase) return { errors: [{ text: `names ${url}, but ${wrongCase}` }] };
  // A path from the root may be the host's to answer.
  if (!file && url.startsWith('/')) return { external: true };
  // The browser does without it under the development server too, and others' sheets often name files that they lack.
  if (!file)
    return { ...inPlace, warnings: [{ text: `${url} does not exist. A path is read from the sheet's folder.` }] };
  if (kind === 'import-rule') return { path: address, namespace };
  if (isInside(resolver.folders.public.folder, file)) return inPlace;
  if (address.startsWith('node_modules/') && isImage(address)) {
    for (const image of withImagesBeside(resolver.project, address))
      output.copies.set(image, resolver.address(image)?.file ?? file);
    return inPlace;
  }
  const asset = output.addAsset(address, readFileSync(file));
  return { path: urlBetween(finished, asset) + (/#.*/.exec(url)?.[0] ?? ''), external: true };
}

function toProblem({ text, location }: esbuild.Message): Problem {
  const file = location?.file.replace(`${namespace}:`, '') ?? 'index.html';
  // esbuild has seen only what Sass or Less made of the file.
  if (!location || /\.(s[ac]ss|less(\.css)?)$/.test(file)) return { file: file.replace(/\.css$/, ''), message: text };
  return { file, line: location.line, column: location.column + 1, message: text };
}
