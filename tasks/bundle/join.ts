import { encodedMap, FlattenMap, type SectionedSourceMapInput } from '@jridgewell/trace-mapping';
import path from 'node:path';
import type { Minified } from '../base/minify';
import { assetFolder } from './wiring';

/** Code with its map, or plain glue. */
export type Piece = Minified | string;

export interface Joined {
  code: string;
  map: string;
  legalComments: string;
}

/** A file for a chunk: a minified script, a text or a style sheet. */
export type Content = Minified | string | { css: string };

/** The script that hands these files to the loader. Each script is the body of a function, and otherwise as it was. */
export function chunkPieces(members: Array<[address: string, content: Content]>): Piece[] {
  const entries = members.flatMap(([address, content]): Piece[] => {
    if (typeof content === 'string') return [`${quote(address)}:${quote(content)},`];
    if ('css' in content) return [`${quote(address)}:{css:${quote(content.css)}},`];
    return [`${quote(address)}:function(){`, content, '\n},'];
  });
  return ['Object.assign(southpawBuild.files,{', ...entries, '});\n'];
}

/** Joins pieces into one file of the folder of hashed files, with a map that leads back to the source of each. */
export function join(pieces: Piece[]): Joined {
  const offset = { line: 0, column: 0 };
  const sections = [];
  let code = '';
  for (const piece of pieces) {
    const text = typeof piece === 'string' ? piece : piece.code;
    if (typeof piece !== 'string' && piece.map)
      sections.push({ offset: { ...offset }, map: mapIn(assetFolder, piece.map) });
    const lines = text.split(/\r\n|[\n\r\u2028\u2029]/);
    offset.line += lines.length - 1;
    offset.column = (lines.length > 1 ? 0 : offset.column) + lines.at(-1)!.length;
    code += text;
  }
  const map = encodedMap(new FlattenMap({ version: 3, sections } as SectionedSourceMapInput));
  const licences = pieces.flatMap((piece) => (typeof piece === 'string' ? [] : piece.licences));
  return { code, map: JSON.stringify(map), legalComments: [...new Set(licences)].join('\n') };
}

/** A map that names its sources from the site's root, as it must read in `folder`. */
export function mapIn(folder: string, json: string): object {
  const map = JSON.parse(json) as { sources: string[] };
  const fromFolder = (source: string): string => path.posix.relative(`/${folder}`, path.posix.join('/', source));
  return { names: [], ...map, sources: map.sources.map(fromFolder) };
}

/** In ASCII, which reads the same whatever charset a host declares. */
const quote = (text: string): string =>
  JSON.stringify(text).replace(/[^ -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
