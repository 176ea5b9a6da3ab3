/**
 * The chunks of a production build: a cache in front of the site's files. It goes by address, so it holds whatever
 * id, `paths` or plugin led there. In development there is no build, and nothing is found here.
 */
import { context } from '../amd';
import type { LoadError } from './load-error';
import { packageFolder, renamePackageFolders } from './package-folder';
import { runScript } from './script-element';

/** A text, a function whose body is a script, or a style sheet for `css!` or `less!`. */
export type Content = string | (() => void) | { css: string };

export interface Chunk {
  url: string;
  /** The chunks that its modules import from. */
  needs: Chunk[];
  arrival?: Promise<void>;
}

/** What a build's entry script leaves in the global `southpawBuild`. */
export interface Build {
  /** The name of that script. Any change to the app changes it. */
  name: string;
  /** The URL of the folder that holds the build. */
  root: string;
  /** By address. Each chunk adds its own as it arrives. */
  files: Record<string, Content>;
  chunks: Map<string, Chunk>;
  /** How the addresses of its other files begin, such as `app`. Any other address is the page's host's to answer. */
  topNames: string[];
}

const build = (globalThis as { southpawBuild?: Build }).southpawBuild;
export const buildName = build?.name;
export const buildRoot = build?.root;

const pageFolder = globalThis.southpawPage?.root ?? new URL('.', document.baseURI).href;

// Modules would otherwise run sooner than they can over a network: before the rest of the page, and its scripts.
const parsed = new Promise<unknown>((resolve) =>
  document.readyState === 'loading' ? addEventListener('DOMContentLoaded', resolve) : resolve(0),
);

/** The path from the site's root, still escaped and with its query. In development the two roots are one. */
function pathOf(url: string): string {
  const { href } = new URL(url, document.baseURI);
  const root = [pageFolder, `${location.origin}/`].find((start) => href.startsWith(start));
  return root ? href.slice(root.length) : '';
}

const addressOf = (url: string): string =>
  pathOf(url)
    .split(/[?#]/)[0]
    .replace(/(%[\da-f]{2})+/gi, decodeURIComponent)
    .replaceAll(`${packageFolder}/`, 'node_modules/');

const isInBuild = (url: string): boolean => Boolean(build?.topNames.includes(addressOf(url).split('/')[0]));

/** The URL of a package's file that no host drops. Any other stays as it is. */
export const publishedUrl = (url: string): string =>
  url.includes('node_modules/') && isInBuild(url) ? renamePackageFolders(url) : url;

/** Where to fetch a file that is in no chunk. The build may lie under a path or on another origin. */
export function fileUrl(url: string): string {
  return isInBuild(url) ? buildRoot + pathOf(url) : url;
}

/** Calls back later with the file at `url`, from its chunk. Returns false if no chunk holds it. */
export function fromChunk(
  url: string,
  onContent: (content: Content) => void,
  onFailure: (error: LoadError) => void,
): boolean {
  if (!build) return false;
  const address = addressOf(url);
  const chunk = build.chunks.get(address);
  if (!chunk && !build.files[address]) return false;
  Promise.all([parsed, chunk && fetchChunk(chunk)]).then(
    () => context.nextTick(() => onContent(build.files[address])),
    (error: LoadError) => context.nextTick(() => onFailure(error)),
  );
  return true;
}

function fetchChunk(chunk: Chunk): Promise<void> {
  if (chunk.arrival) return chunk.arrival;
  const { chunks, files } = build!;
  const isHere = (): boolean => [...chunks].some(([address, home]) => home === chunk && address in files);
  // The page may have a tag for it.
  if (isHere()) return (chunk.arrival = Promise.resolve());
  chunk.arrival = new Promise((resolve, reject) =>
    runScript(
      context,
      chunk.url,
      chunk.url,
      (request) => (isHere() ? request.succeed() : request.fail('is empty, or not the file that was built')),
      resolve,
      reject,
    ),
  );
  chunk.arrival.catch(() => delete chunk.arrival);
  // Asked for now, not when the modules have arrived and name them. Should one fail, they ask for it again.
  for (const needed of chunk.needs) void fetchChunk(needed);
  return chunk.arrival;
}
