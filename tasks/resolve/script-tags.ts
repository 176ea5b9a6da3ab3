import { type Project, relativePath } from '../base/project';
import { readSetting } from '../base/settings';
import { addressOf, readIndexPage, readPageScripts } from './require-config-page';

let last = { html: '', addresses: new Set<string | undefined>() };

/** Whether index.html loads the file as a plain script, not through RequireJS. */
export function hasScriptTag(project: Project, file: string): boolean {
  const html = readIndexPage(project) ?? '';
  if (html !== last.html) {
    const urls = readPageScripts(html).scripts.flatMap(({ attributes }) => attributes['src'] ?? []);
    last = { html, addresses: new Set(urls.map((url) => addressOf(url, '', readSetting(project, 'base')))) };
  }
  return last.addresses.has(relativePath(project.root, file).replace(/\.ts$/, '.js'));
}
