import remapping from '@jridgewell/remapping';
import { minify, type MinifyOptions } from 'oxc-minify';

export interface Minified {
  code: string;
  /** A source map, as JSON, which names its sources from the site's root. None if the script is its own source. */
  map?: string;
  /** The licence comments that were taken out. */
  licences: string[];
}

export interface Unminified {
  /** What the source map calls it. */
  source: string;
  text: string;
  /** Leads from `text` to its own sources. */
  map?: string;
}

/** The one minifier, for the runtime and for a site's scripts. Gives nothing for a text that it cannot parse. */
export async function minifyScript(
  { source, text, map }: Unminified,
  options: MinifyOptions,
): Promise<Minified | undefined> {
  const result = await minify('script.js', text, {
    // ASCII reads the same whatever charset a host declares.
    codegen: { asciiOnly: true, legalComments: 'external' },
    sourcemap: true,
    ...options,
  });
  if (result.errors.length) return undefined;
  const own = JSON.stringify({ ...result.map, sources: [`/${source}`], sourcesContent: [text] });
  return {
    code: result.code.trimEnd(),
    map: map ? remapping([own, map], () => null).toString() : own,
    licences: result.legalComments,
  };
}
