import { fileURLToPath } from 'node:url';
import { type EncodedSourceMap, originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { cssPathOf } from '../../scripts/loader/sheet-paths';
import { isLess, isStyleSheet } from '../base/file-kinds';
import { positionAt } from '../base/problem';
import { relativePath } from '../base/project';
import { readText } from '../base/read-text';
import type { Resolver } from '../resolve';
import { addressOf } from '../resolve/require-config-page';
import { addressOfFile, isLocal, suffixOf, urlBetween } from './addresses';
import { preprocess, type Preprocessed } from './preprocess';
import { type Mention, replaceUrls } from './urls';

export interface StyleSheet {
  css: string;
  /** For Sass and Less. It names its sources from the sheet's own address. */
  map?: string;
  /** The files that went into it, and those whose arrival would change it. */
  files: string[];
  /** The addresses of what it imports and links, as far as they exist. */
  refers: string[];
}

/** The CSS that the browser gets at an address, the same from the server, in tests and in the build. */
export function readStyleSheet(resolver: Resolver, address: string): StyleSheet | undefined {
  const file = resolver.address(address)?.file;
  if (!file || !isStyleSheet(file)) return undefined;
  const compiled = file.endsWith('.css') ? undefined : preprocess(resolver, file);
  const written = compiled?.css ?? readText(file, resolver.project.root);
  const homeOf = compiled && homeFinder(resolver, compiled);
  const refers = new Set<string>();

  const css = replaceUrls(written, (mention) => {
    const { url } = mention;
    if (!isLocal(url)) return url;
    const asWritten = addressOf(url, address);
    // Sass and Less leave a partial's URLs as they are, though their author saw them from the partial's folder.
    const fromPartial = addressOf(url, homeOf?.(mention) ?? address);
    const inPackage = /^[./]/.test(url) ? undefined : addressOf(url.replace(/^(~|node_modules\/)?/, 'node_modules/'));
    const place = [fromPartial, asWritten, inPackage].find((each) => each && resolver.address(each)?.file);
    const found = place && isLess(place) ? cssPathOf(place) : place;
    if (found) refers.add(found);
    return found && found !== asWritten ? urlBetween(address, found) + suffixOf(url) : url;
  });

  return {
    css,
    map: compiled && JSON.stringify(withAddresses(resolver, compiled.map, address)),
    files: compiled ? Object.keys(compiled.inputs) : [file],
    refers: [...refers],
  };
}

/** Gives the function that finds the address of the source file in which a URL was written. */
function homeFinder({ project }: Resolver, { css, map }: Preprocessed): (mention: Mention) => string | undefined {
  const trace = new TraceMap(map);
  return ({ offset }) => {
    const { line, column } = positionAt(css, offset);
    const { source } = originalPositionFor(trace, { line, column: column - 1 });
    return source ? addressOfFile(project, fileURLToPath(source)) : undefined;
  };
}

/** No path of this machine is left in the map. */
function withAddresses({ project }: Resolver, map: EncodedSourceMap, address: string): EncodedSourceMap {
  const sources = map.sources.map((source) => {
    const file = fileURLToPath(source!);
    return urlBetween(address, addressOfFile(project, file) ?? relativePath(project.root, file));
  });
  return { ...map, sources };
}
