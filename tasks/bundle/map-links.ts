import { addressOf } from '../resolve/require-config-page';
import type { Output } from './output';

/** As Django reads one: a comment on a line of its own. */
const mapLink = /^\/[/*]# sourceMappingURL=([\w.@%/-]+\.map) *(\*\/)?$/gm;

/** Removes the links to source maps that the site lacks, as libraries' files have. `collectstatic` fails on those. */
export function removeDeadMapLinks({ files, copies }: Output): void {
  for (const [file, content] of files) {
    if (typeof content !== 'string' || !/\.(js|css)$/.test(file)) continue;
    const exists = (address = ''): boolean => files.has(address) || copies.has(address);
    files.set(
      file,
      content.replace(mapLink, (link, url: string) => (exists(addressOf(url, file)) ? link : '')),
    );
  }
}
