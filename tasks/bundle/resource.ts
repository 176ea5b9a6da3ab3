import { isLess, isStyleSheet } from '../base/file-kinds';
import { sourceName } from '../base/project';
import { readableText } from '../base/read-text';
import type { Store } from '../compile';
import type { Target } from '../resolve';
import { addressOf } from '../resolve/require-config-page';
import type { Facts, Request } from '../syntax/facts';

/** What the site answers under one address. */
export interface Resource {
  address: string;
  /** What messages and debuggers call it: as a rule, the path of its source from the site's root. */
  source: string;
  /** A `script` is minified, a `style` compiled, and a `file` copied. */
  kind: 'script' | 'text' | 'style' | 'file';
  /** Whether it is the app's, and not Southpaw's or a package's. */
  isOwn: boolean;
  /** The code of a script, or the content of a text. */
  text?: string;
  /** Where a `file` is on disk. */
  file?: string;
  /** A source map, as JSON, if the script was compiled. */
  map?: string;
  hints?: Facts;
  /** It was compiled to a module, so its hints are no guesses. */
  isCompiled?: boolean;
  isMinified?: boolean;
  /** Whether a chunk can hold it. */
  fitsChunk: boolean;
  /** The addresses that it is fetched with, those that it may ask for later, and those that it only names. */
  needs: string[];
  mayNeed: string[];
  refers: string[];
  /** `mayNeed`, by the calls that ask for them, with addresses in the place of ids. */
  requests: Request[];
}

/** Asks the store, as the development server does. Throws a `ProblemError`. */
export async function readResource(store: Store, address: string): Promise<Resource | undefined> {
  const asset = await store.get(address);
  if (!asset) return undefined;
  const { project, folders } = store.resolver;
  // The store has the plugins `css` and `less` at addresses that the resolver does not know.
  const target: Partial<Target> = store.resolver.address(address) ?? {};
  const name = target.file && sourceName(project, target.file);
  const isPublic = Boolean(target.file && folders.public.has(target.file));
  const isOwn = isPublic || Boolean(name?.startsWith('app/'));
  const links = { needs: [], mayNeed: [], refers: [], requests: [] };
  const common = { address, source: name ?? address, isOwn, fitsChunk: false, ...links };

  if (asset.kind === 'text') return { ...common, kind: 'text', text: asset.text, fitsChunk: true };
  if (asset.kind === 'style') return { ...common, kind: 'style', file: asset.file };
  if (asset.kind !== 'script') return readFile(store, { ...common, kind: 'file', file: asset.file }, isPublic);

  const script: Resource = { ...common, kind: 'script', text: asset.code, map: asset.map, refers: [...asset.refers] };
  if (target.kind === 'runtime') return { ...script, isMinified: true, fitsChunk: true };
  // The entry script has a manifest of its own.
  if (target.kind === 'manifest' || asset.format === 'worker') return script;
  return asset.format === 'module'
    ? { ...withHints(store, script), isCompiled: true, fitsChunk: true }
    : withHints(store, script);
}

/** A file that the store does not compile. What public/ holds stays as it is, but it may name modules and files too. */
function readFile(store: Store, resource: Resource, isPublic: boolean): Resource {
  const { address, file } = resource;
  if (isStyleSheet(address) && !isLess(address) && !isPublic) return { ...resource, kind: 'style' };
  const text = /\.(m?js|html|css)$/.test(address) ? readableText(file!) : undefined;
  if (text === undefined || !/\.m?js$/.test(address)) return { ...resource, text };
  const script = withHints(store, { ...resource, text });
  return isPublic ? { ...script, fitsChunk: false } : { ...script, kind: 'script' };
}

function withHints({ resolver }: Store, script: Resource): Resource {
  const hints = resolver.facts.ofCode(script.address, script.text!);
  const imported = hints?.imports.flatMap((url) => (/^\.*\//.test(url) && addressOf(url, script.address)) || []) ?? [];
  return {
    ...script,
    hints,
    refers: [...script.refers, ...imported],
    isMinified: /[.-]min\.js$/.test(script.address),
    fitsChunk: Boolean(hints?.isModule),
  };
}
