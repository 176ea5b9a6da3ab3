import { readFileSync } from 'node:fs';
import { renamePackageFolders } from '../../scripts/loader/requirejs/package-folder';
import { isStyleSheet } from '../base/file-kinds';
import { ProblemError } from '../base/problem';
import type { Project } from '../base/project';
import { readSetting } from '../base/settings';
import type { Resolver } from '../resolve';
import {
  addressOf,
  assertHasPages,
  type PageElement,
  readElements,
  readIndexPage,
  readPageScripts,
} from '../resolve/require-config-page';
import { isLocal, suffixOf, urlBetween } from '../styles/addresses';
import { isBackEnds } from './back-end';
import { applyEdits, type Attributes, type Edit, startTag } from './html-edits';
import type { Output } from './output';
import { renameInHtml } from './package-folders';
import { linkFromRoot, southpawScript } from './southpaw-script';
import { addStyles } from './styles';

export interface Page {
  html: string;
  /** The tag that loads RequireJS. An app of plain scripts has none. */
  requireJs?: PageElement;
  /** The addresses of the other scripts that it links. */
  scripts: string[];
}

/** The paths of the files that start the app. */
export interface StartFiles {
  entry: string;
  shell?: string;
  vendor: string;
  /** Whether `vendor` begins with RequireJS. If not, it follows the page's own tag for that. */
  hasRequireJs: boolean;
  /** For the tag of `vendor`. */
  vendorAttributes?: Attributes;
  shellStyle?: string;
}

/** Nothing for an app whose pages a back end renders. */
export function readPage(project: Project): Page | undefined {
  assertHasPages(project);
  const html = readIndexPage(project);
  if (html === undefined) return undefined;
  const { scripts, requireJs } = readPageScripts(html);
  const sources = scripts.filter((script) => script !== requireJs).flatMap(({ attributes }) => attributes['src'] ?? []);
  const base = readSetting(project, 'base');
  return { html, requireJs, scripts: sources.flatMap((url) => addressOf(url, '', base) ?? []) };
}

/**
 * Adds index.html to the output. Its scripts keep their order and their addresses, and the build's come in the place of
 * RequireJS. `assetUrl` is put before the path of each file that it links.
 */
export async function addPage(
  resolver: Resolver,
  output: Output,
  { html, requireJs }: Page,
  start: StartFiles | undefined,
  assetUrl: string,
): Promise<void> {
  const elements = readElements(html);
  const edits: Edit[] = [];
  await Promise.all(
    elements.map(async (element) => {
      const attribute = linkAttribute(element);
      if (!attribute || (start?.hasRequireJs && element.start === requireJs?.start)) return;
      const url = await addLinked(resolver, output, element, element.attributes[attribute] ?? '');
      if (!url) return;
      // What is minified no longer has the digest of its source.
      const attributes = { ...element.attributes, [attribute]: assetUrl + url, integrity: undefined };
      edits.push([element.start, element.contentStart, startTag(element.tagName, attributes)]);
    }),
  );

  if (requireJs && start) {
    // Last in the head, as a component's style sheet is in development.
    const headEnd = elements.find(({ tagName }) => tagName === 'head')?.end ?? 0;
    const place = /<\/head>$/i.test(html.slice(0, headEnd)) ? headEnd - '</head>'.length : requireJs.start;
    if (start.shellStyle)
      edits.push([place, place, startTag('link', { rel: 'stylesheet', href: assetUrl + start.shellStyle })]);
    edits.push(...startEdits(requireJs, start, assetUrl));
  }
  output.files.set('index.html', linkFromRoot(resolver.project, renameInHtml(resolver, applyEdits(html, edits))));
}

function startEdits({ attributes, start, end }: PageElement, files: StartFiles, assetUrl: string): Edit[] {
  const { defer, nonce, crossorigin } = attributes;
  const script = (file: string, others: Attributes = {}): string =>
    `${startTag('script', { defer, nonce, crossorigin, ...others, src: assetUrl + file })}</script>`;
  // The loader looks for this mark to tell whether a new build has been deployed.
  const before = script(files.entry, { 'data-southpaw-entry': '' }) + (files.shell ? script(files.shell) : '');
  if (files.hasRequireJs)
    return [
      [start, end, before + script(files.vendor, { ...attributes, ...files.vendorAttributes, integrity: undefined })],
    ];
  return [
    [start, start, before],
    [end, end, script(files.vendor, files.vendorAttributes)],
  ];
}

/** Gives the URL, from the build's root, that is to replace `url`. Nothing if it is to stay as it is written. */
async function addLinked(
  resolver: Resolver,
  output: Output,
  element: PageElement,
  url: string,
): Promise<string | undefined> {
  if (!isLocal(url)) return undefined;
  const address = resolver.config.addressOf(url)!;
  if (address === southpawScript) return address + suffixOf(url);
  const target = resolver.address(address);
  if (!target) {
    // Any other path from the root is the host's to answer.
    const isHosts = url.startsWith('/') && !/^(app|node_modules)\//.test(address);
    if (isHosts || isBackEnds(resolver.project, address)) return undefined;
    const message = `links ${address}, which does not exist. The site's files lie in app/, in public/ or in a package.`;
    throw new ProblemError([{ file: 'index.html', line: element.line, message }]);
  }
  if (target.file && resolver.folders.public.has(target.file)) return undefined;
  const rel = element.attributes['rel'] ?? '';
  // A compiler in the browser reads the source, and finds its imports from its address.
  if (/stylesheet\/less/i.test(rel)) return undefined;
  if (isStyleSheet(address) && /stylesheet/i.test(rel)) return addStyles(resolver, output, address, [address]);
  // A script may look for files beside itself.
  if (target.kind !== 'file' || /\.m?js$/.test(address))
    return urlBetween('index.html', renamePackageFolders(address)) + suffixOf(url);
  return output.addAsset(address, readFileSync(target.file)) + (/#.*/.exec(url)?.[0] ?? '');
}

/** The attribute that names a file of the build. A web app manifest is not one: its own paths depend on its place. */
function linkAttribute({ tagName, attributes }: PageElement): string | undefined {
  if (tagName === 'script' || tagName === 'img') return 'src';
  return tagName === 'link' && /stylesheet|icon|preload/i.test(attributes['rel'] ?? '') ? 'href' : undefined;
}
