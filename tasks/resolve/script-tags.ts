import path from 'node:path';
import { isFile } from '../base/files';
import { type Project, relativePath } from '../base/project';
import { readText } from '../base/read-text';
import { addressOf, readPageScripts } from './require-config-page';

let last = { html: '', addresses: new Set<string | undefined>() };

/** Whether index.html loads the file as a plain script, not through RequireJS. */
export function hasScriptTag({ root }: Project, file: string): boolean {
  const page = path.join(root, 'index.html');
  const html = isFile(page) ? readText(page, root) : '';
  if (html !== last.html) {
    const urls = readPageScripts(html).scripts.flatMap(({ attributes }) => attributes['src'] ?? []);
    last = { html, addresses: new Set(urls.map((url) => addressOf(url))) };
  }
  return last.addresses.has(relativePath(root, file).replace(/\.ts$/, '.js'));
}
