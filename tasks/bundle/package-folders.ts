/** Keeps a site working on hosts that drop folders named node_modules. */
import { parse, parseFragment } from 'parse5';
import { renamePackageFolders } from '../../scripts/loader/requirejs/package-folder';
import { formatProblem } from '../base/problem';
import { amdIdsOf } from '../prebundle/scan';
import type { Resolver } from '../resolve';
import { isLocal } from '../styles/addresses';
import { replaceUrls } from '../styles/urls';
import { descendantsOf } from '../syntax/html';
import type { Output } from './output';
import { packageFilesNamedIn, pathLike } from './package-files';
import type { Resource } from './resource';

/**
 * Publishes the packages' files under the second name too. The first stays, for a path that a script spells out, and
 * for pages that the build does not see.
 */
export function copyPackageFolders({ files, copies }: Output): void {
  for (const [file, content] of [...files]) files.set(renamePackageFolders(file), content);
  for (const [file, source] of [...copies]) copies.set(renamePackageFolders(file), source);
}

/** The build leaves a script's text alone, so it can only point out a script that spells the first name. */
export function warnOfPackagePaths(resolver: Resolver, used: Resource[]): void {
  const spellsPath = ({ isOwn, address, hints, text }: Resource): boolean => {
    if (
      !isOwn ||
      !hints ||
      text?.includes('toUrl') ||
      resolver.config.files.includes(resolver.address(address)?.file ?? '')
    )
      return false;
    const paths = [...hints.strings, ...hints.starts].filter(
      (url) => url.includes('node_modules/') && !amdIdsOf(hints).includes(url),
    );
    return paths.some((url) => packageFilesNamedIn(resolver, url).length);
  };
  const [first, ...others] = new Set(used.filter(spellsPath).map(({ source }) => source));
  if (!first) return;
  const names = others.length ? `and ${others.length} more scripts name` : 'names';
  const message = `${names} a file in node_modules/, a folder that some hosts drop. To be safe there, pass the path through require.toUrl().`;
  console.warn(formatProblem({ file: first, message }));
}

export const renameInCss = (css: string): string =>
  replaceUrls(css, ({ url }) => (isLocal(url) ? renamePackageFolders(url) : url));

/** Points the attributes that name a package's file, bindings among them, at its second name. Text stays as it is. */
export function renameInHtml(resolver: Resolver, html: string): string {
  if (!html.includes('node_modules/')) return html;
  const options = { sourceCodeLocationInfo: true };
  // Read as a page, a template loses tags such as <td>. Read as a template, a page loses <html> and <body>.
  const root = /^\s*<(!doctype|html)/i.test(html) ? parse(html, options) : parseFragment(html, options);
  const places = descendantsOf(root, { inTemplates: true }).flatMap((node) =>
    'attrs' in node ? Object.values(node.sourceCodeLocation?.attrs ?? {}) : [],
  );
  return html.replace(pathLike, (url, offset: number) => {
    const isInAttribute = places.some(({ startOffset, endOffset }) => startOffset < offset && offset < endOffset);
    return isInAttribute && packageFilesNamedIn(resolver, url).length ? renamePackageFolders(url) : url;
  });
}
