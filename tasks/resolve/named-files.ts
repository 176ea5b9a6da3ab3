import path from 'node:path';
import { parseFragment } from 'parse5';
import { isCode, isTypeScript } from '../base/file-kinds';
import { readableText } from '../base/read-text';
import { descendantsOf } from '../syntax/html';
import { readIndexPage } from './require-config-page';
import type { Resolver } from './resolver';

/** The paths that index.html and these scripts and templates spell out for the browser to fetch. */
export function filesNamedBy(resolver: Resolver, files: string[]): Set<string> {
  const pages = files.filter((file) => file.endsWith('.html')).map(readableText);
  const links = [readIndexPage(resolver.project), ...pages].flatMap((html) => linksIn(html ?? ''));
  return new Set([
    ...links.flatMap(({ url }) => atUrl(resolver, url)),
    ...files.filter(isCode).flatMap((file) => namedByScript(resolver, file)),
  ]);
}

/** The URLs in the `src`, `href` and `poster` attributes of a page or template. */
export function linksIn(html: string): Array<{ url: string; line?: number }> {
  const nodes = descendantsOf(parseFragment(html, { sourceCodeLocationInfo: true }), { inTemplates: true });
  return nodes.flatMap((node) =>
    ('attrs' in node ? node.attrs : [])
      .filter(({ name }) => ['src', 'href', 'poster'].includes(name))
      .map(({ value }) => ({ url: value, line: node.sourceCodeLocation?.startLine })),
  );
}

function atUrl({ project, config }: Resolver, url: string): string[] {
  const address = url.includes('app/') ? config.addressOf(url) : undefined;
  return address ? [path.join(project.root, address)] : [];
}

function namedByScript(resolver: Resolver, script: string): string[] {
  const { config, aliases } = resolver;
  const facts = resolver.facts.ofFile(script);
  if (!facts) return [];
  const { imports, dependencies, early, later, required, strings } = facts;
  // A web root's JavaScript may be its gulpfile or a Node server, whose relative paths are not for the browser.
  const isForBrowser = isTypeScript(script) && !/\.config\.\w+$/.test(script);
  return [imports, dependencies, early, later, required, strings].flat().flatMap((text) => {
    const name = text.replace(/^\w+!/, '');
    if (name === text && !isForBrowser) return atUrl(resolver, name);
    if (/^\.\.?\//.test(name)) return [path.resolve(path.dirname(script), name), ...atUrl(resolver, name)];
    return [...atUrl(resolver, name === text ? name : config.locate(`text!${name}`)), ...aliases.expand(name)];
  });
}
