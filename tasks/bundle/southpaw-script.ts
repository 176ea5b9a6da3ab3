/**
 * southpaw.js, the one script that a page needs, and the edits that make the app's own pages load it. The development
 * server and the build both put it together here.
 */
import type { PageData, PageKind } from '../../scripts/loader/page/types';
import type { Project } from '../base/project';
import { readSetting } from '../base/settings';
import {
  addressOf,
  isRequireJs,
  type PageElement,
  readElements,
  readPageScripts,
} from '../resolve/require-config-page';
import { isLocal, suffixOf, urlBetween } from '../styles/addresses';
import { applyEdits, type Edit, startTag } from './html-edits';

export const southpawScript = 'southpaw.js';
export const pageAttribute = 'data-southpaw-page';

/** Where the first part's source is, from the kit's folder. */
export const pageSource = 'scripts/loader/page/index.ts';

export interface ScriptParts<Code> {
  /** The first part, inside `withData`. */
  page: Code;
  /** RequireJS and the prelude, and with them the table of chunks or hot swap. */
  loader: Code[];
  /** The scripts that configure RequireJS. */
  config: Code[];
}

/** The pieces of southpaw.js, in order. They stand in blocks and not in functions, so that a `var` is still global. */
export function arrangeScript<Code>({ page, loader, config }: ScriptParts<Code>): Array<Code | string> {
  return [
    'if(!self.southpawPage){',
    ...[page, ...loader].flatMap((code) => [code, '\n;']),
    'southpawPage.locateModules();if(southpawPage.beginConfig()){',
    ...config.flatMap((code) => ['{', code, '\n}southpawPage.afterConfigScript();']),
    'southpawPage.endConfig()}}southpawPage.start();\n',
  ];
}

/** Gives a bundle the value of its `declare const data`. */
export const withData = (code: string, data: unknown): string => `((data) => {\n${code}})(${JSON.stringify(data)});`;

export function pageData(project: Project, root: string, baseUrl: string, packages: Iterable<string>): PageData {
  return { root, baseUrl, packages: [...new Set([...packages, 'text'])], fallback: readSetting(project, 'fallback') };
}

export const mayBePage = (address: string): boolean => address.endsWith('.html') && !address.includes('node_modules/');

/**
 * Puts southpaw.js in the place of RequireJS, in a page of the app other than index.html. So it has the runtime
 * under whatever `baseUrl`. Gives nothing for any other file.
 */
export function linkOtherPage(address: string, html: string): string | undefined {
  // Fast path: most files are templates.
  if (!mayBePage(address) || !/<script/i.test(html)) return undefined;
  const { requireJs } = readPageScripts(html);
  if (!requireJs || !isRequireJs(requireJs)) return undefined;
  const baseHref = baseHrefOf(readElements(html));
  const from = baseHref === undefined ? address : addressOf(baseHref, address);
  if (from === undefined) return undefined;
  return replaceTag(html, requireJs, urlBetween(`${from}.`, southpawScript), 'other');
}

export function replaceTag(
  html: string,
  { attributes, start, contentStart }: PageElement,
  src: string,
  kind: PageKind,
): string {
  const tag = startTag('script', { ...attributes, src, integrity: undefined, [pageAttribute]: kind });
  return applyEdits(html, [[start, contentStart, tag]]);
}

/** Under `fallback`, index.html is shown at any path, so the files that it links are named from the site's root. */
export function linkFromRoot(project: Project, html: string): string {
  if (!readSetting(project, 'fallback')) return html;
  const elements = readElements(html);
  if (baseHrefOf(elements) !== undefined) return html;
  const base = readSetting(project, 'base');
  const edits = elements.flatMap(({ tagName, attributes, start, contentStart }): Edit[] => {
    const name = tagName === 'link' ? 'href' : 'src';
    const url = attributes[name];
    if (!url || !isLocal(url) || url.startsWith('/')) return [];
    const { pathname } = new URL(url, `http://site${base}`);
    return [[start, contentStart, startTag(tagName, { ...attributes, [name]: pathname + suffixOf(url) })]];
  });
  return applyEdits(html, edits);
}

const baseHrefOf = (elements: PageElement[]): string | undefined =>
  elements.find(({ tagName, attributes }) => tagName === 'base' && attributes['href'])?.attributes['href'];
