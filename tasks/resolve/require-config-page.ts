/** The scripts of index.html, where an app's RequireJS configuration begins. */
import path from 'node:path';
import { parse } from 'parse5';
import { isFile } from '../base/files';
import { ProblemError } from '../base/problem';
import type { Project } from '../base/project';
import { readText } from '../base/read-text';
import { proxiedPaths, readSetting } from '../base/settings';
import { descendantsOf } from '../syntax/html';

export interface PageElement {
  tagName: string;
  attributes: Record<string, string | undefined>;
  /** The text inside it. */
  text: string;
  line: number;
  /** Offsets in the page: of the element's start, of the end of its start tag, and of its own end. */
  start: number;
  contentStart: number;
  end: number;
}

export interface PageScripts {
  /** Those that the browser runs, in the page's order. */
  scripts: PageElement[];
  /** The one that loads RequireJS: the package's, the app's own copy, or one on another site. */
  requireJs?: PageElement;
}

/** The text of index.html, if the app has one. */
export function readIndexPage({ root }: Project): string | undefined {
  const file = path.join(root, 'index.html');
  return isFile(file) ? readText(file, root) : undefined;
}

/** Whether the settings say that a back end renders pages of the app. */
export const hasServerPages = (project: Project): boolean =>
  proxiedPaths(project).includes('') || readSetting(project, 'entries').length > 0;

/** Throws for an app that has no page at all, or whose index.html cannot be read. */
export function assertHasPages(project: Project): void {
  if (readIndexPage(project) !== undefined || hasServerPages(project)) return;
  const remedy = `Run this in the app's folder. If a back end renders the pages, set southpaw.entries in package.json.`;
  throw new ProblemError([{ file: 'index.html', message: `is missing from ${project.root}. ${remedy}` }]);
}

export const isRequireJs = ({ attributes: { src = '' } }: PageElement): boolean =>
  /(^|\/)require(js)?([-.][\d.]+)?(\.min)?\.js([?#]|$)/i.test(src);

export function readPageScripts(html: string): PageScripts {
  const scripts = readElements(html).filter(
    ({ tagName, attributes }) => tagName === 'script' && /^$|script|^module$/i.test(attributes['type'] ?? ''),
  );
  const requireJs =
    scripts.find(isRequireJs) ??
    scripts.find(({ attributes: { src, 'data-main': main } }) => src && main && !/(^|\/)southpaw\.js/.test(src));
  return { scripts, requireJs };
}

/** The elements that a page spells out, in its order. */
export function readElements(html: string): PageElement[] {
  return descendantsOf(parse(html, { sourceCodeLocationInfo: true })).flatMap((node) => {
    if (!('tagName' in node) || !node.sourceCodeLocation?.startTag) return [];
    const { startLine, startOffset, startTag, endOffset } = node.sourceCodeLocation;
    return {
      tagName: node.tagName,
      attributes: Object.fromEntries(node.attrs.map(({ name, value }) => [name, value])),
      text: node.childNodes.map((child) => ('value' in child ? child.value : '')).join(''),
      line: startLine,
      start: startOffset,
      contentStart: startTag.endOffset,
      end: endOffset,
    };
  });
}

/**
 * The address that a URL in the file at `from` leads to, without its query. Nothing if it leads off the site.
 *
 * @param base The `base` setting, which a path from the site's root may begin with.
 */
export function addressOf(url: string, from = '', base = '/'): string | undefined {
  if (/^([a-z][a-z\d+.-]*:|[/\\]{2})/i.test(url.trim())) return undefined;
  const { pathname } = new URL(url, `http://site${base}${from.split('/').map(encodeURIComponent).join('/')}`);
  const address = pathname.slice(pathname.startsWith(base) ? base.length : 1);
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}
