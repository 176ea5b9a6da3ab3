import { createHash } from 'node:crypto';
import { encodedMap, FlattenMap, type SectionedSourceMapInput } from '@jridgewell/trace-mapping';
import { minify as terser } from 'terser';

export interface Script {
  /** What a debugger calls it: its path from the site's root. */
  source: string;
  code: string;
  /** A source map as JSON, if the code was compiled. */
  map?: string;
}

export interface Minified {
  code: string;
  map: string;
  legalComments?: string;
}

interface SourceMap {
  sources: string[];
  sourcesContent?: string[];
  mappings: string;
}

/** A process that builds several sites minifies the libraries, which take most of the time, once. */
const results = new Map<string, Promise<Minified>>();

/** Joins scripts into one and minifies it, with a map that leads back to each one's source. */
export function minify(scripts: Script[]): Promise<Minified> {
  const key = createHash('sha256').update(JSON.stringify(scripts)).digest('hex');
  const result = results.get(key) ?? joinAndMinify(scripts);
  results.set(key, result);
  return result;
}

async function joinAndMinify(scripts: Script[]): Promise<Minified> {
  let line = 0;
  const sections = scripts.map((script) => {
    const section = { offset: { line, column: 0 }, map: mapOf(script) };
    line += lineCount(script.code) + 1;
    return section;
  });
  const map = encodedMap(new FlattenMap({ version: 3, sections } as SectionedSourceMapInput));
  const joined = scripts.map(({ code }) => `${code}\n;\n`).join('');
  // terser, not esbuild: what it makes is 6% smaller once gzipped.
  const result = await terser(joined, {
    ecma: 2020,
    compress: { passes: 2 },
    // ASCII reads the same whatever charset a host declares.
    format: { ascii_only: true, comments: false, inline_script: false },
    sourceMap: { content: JSON.stringify(map), includeSources: true },
  });
  return { code: `${result.code}\n`, map: result.map as string, legalComments: licencesOf(joined) };
}

function licencesOf(code: string): string {
  const comments = code.match(/^[ \t]*\/\*[^]*?\*\//gm) ?? [];
  return [...new Set(comments)].filter((comment) => /^\s*\/\*+!|@license|@preserve/.test(comment)).join('\n');
}

const lineCount = (code: string): number => code.split(/\r\n|[\n\r\u2028\u2029]/).length;

function mapOf({ source, code, map }: Script): object {
  // Each line of a script that has no map is its own source: "AACA" is the start of the next line.
  const own = (): SourceMap => ({
    sources: [`/${source}`],
    sourcesContent: [code],
    mappings: `AAAA${';AACA'.repeat(lineCount(code) - 1)}`,
  });
  const parsed = map ? (JSON.parse(map) as SourceMap) : own();
  // Sources are named from the site's root, and the maps lie one folder below it.
  return { version: 3, names: [], ...parsed, sources: parsed.sources.map((name) => `..${name}`) };
}
