import type { Problem } from '../base/problem';
import { readIndexPage, readPageScripts } from './require-config-page';
import type { Resolver } from './resolver';

const knockoutFile = /(^|\/)knockout(-latest|-min|-?[\d.]+)?(\.debug|\.min)?\.js([?#]|$)/i;

/** Warnings for an app that still loads its old copy of Knockout, which would run in silence. */
export function findOtherKnockouts(resolver: Resolver): Problem[] {
  const { project, config } = resolver;
  const isRuntime = (address = ''): boolean => resolver.address(address)?.kind === 'runtime';
  const tags = readPageScripts(readIndexPage(project) ?? '').scripts.flatMap(({ attributes: { src = '' }, line }) => {
    const message = `loads ${src}, which is not Southpaw's runtime. Write <script src="knockout.js"> in its place.`;
    return knockoutFile.test(src) && !isRuntime(config.addressOf(src)) ? { file: 'index.html', line, message } : [];
  });
  const place = config.locate('knockout');
  if (isRuntime(place) || !config.maps('knockout')) return tags;
  const message = `leads "knockout" to ${place}, which is not Southpaw's runtime. Remove it from \`paths\`.`;
  return [...tags, { file: config.scripts.at(-1)?.file ?? 'index.html', message }];
}
