import type { Problem } from '../base/problem';
import type { Resolver } from '../resolve';
import { linksIn } from '../resolve/named-files';
import { wrongCaseOfAddress } from '../resolve/wrong-case';
import { isBackEnds } from './back-end';

/** The links of a page or template that differ from a file of the site only in case. */
export function findWrongLinks(resolver: Resolver, file: string, html: string): Problem[] {
  return linksIn(html).flatMap(({ url, line }) => {
    const address = resolver.config.addressOf(url);
    const cause = address && !isBackEnds(resolver.project, address) && wrongCaseOfAddress(resolver, address);
    return cause ? { file, line, message: `links ${url}, but ${cause}` } : [];
  });
}
