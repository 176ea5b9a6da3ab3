import { ProblemError } from '../base/problem';
import { readableText, readText } from '../base/read-text';
import { readSetting } from '../base/settings';
import { applyEdits, startTag } from '../bundle/html-edits';
import {
  arrangeScript,
  linkFromRoot,
  linkOtherPage,
  mayBePage,
  pageAttribute,
  pageData,
  pageSource,
  replaceTag,
  southpawScript,
  withData,
} from '../bundle/southpaw-script';
import type { Asset, Store } from '../compile';
import { readIndexPage, readPageScripts } from '../resolve/require-config-page';
import { bundleClient } from './client';
import { type Middleware, requestedAddress, send } from './respond';

/** Serves index.html and southpaw.js, which brings hot swap and the overlay. Both wait for `ready`. */
export function servePage(store: Store, ready: Promise<unknown>, version: () => string): Middleware {
  return async (request, response, next) => {
    // ASP.NET Core and Django may add a hash to the name, once there is a build.
    const address = requestedAddress(request)?.replace(/^southpaw\.\w+\.js$/, southpawScript);
    if (address !== '' && address !== 'index.html' && address !== southpawScript) return next();
    await ready;
    if (address === southpawScript) return send(response, 200, 'text/javascript', await script(store, version()));
    const { project } = store.resolver;
    const html = readIndexPage(project);
    if (html === undefined) return next();
    send(response, 200, 'text/html', linkFromRoot(project, linkIndexPage(store, html)));
  };
}

async function script(store: Store, version: string): Promise<string> {
  const { project, config, packages } = store.resolver;
  const [page, client, requireJs] = await Promise.all([
    bundleClient(project, pageSource),
    bundleClient(project, 'scripts/dev/index.ts'),
    store.get(config.requireJs),
  ]);
  if (!requireJs)
    throw new ProblemError([{ file: 'index.html', message: `links ${config.requireJs}, which does not exist.` }]);
  return arrangeScript({
    page: withData(page, pageData(project, readSetting(project, 'base'), config.baseUrl, packages.keys())),
    loader: [
      requireJs.kind === 'script' ? requireJs.code : readText(requireJs.file, project.root),
      `document.currentScript.dataset.version = '${version}'`,
      client,
    ],
    config: config.scripts.map(({ code }) => code),
  }).join('');
}

/** Hot swap must see every module load, so it comes in one file with RequireJS, or right after one from another site. */
function linkIndexPage({ resolver }: Store, html: string): string {
  const { requireJs } = readPageScripts(html);
  if (!requireJs) return html;
  const { attributes, end } = requireJs;
  const src = readSetting(resolver.project, 'base') + southpawScript;
  if (resolver.config.addressOf(attributes['src']!) === resolver.config.requireJs)
    return replaceTag(html, requireJs, src, 'index');
  const tag = startTag('script', {
    src,
    defer: attributes['defer'],
    nonce: attributes['nonce'],
    [pageAttribute]: 'index',
  });
  return applyEdits(html, [[end, end, `${tag}</script>`]]);
}

/** What the store has at an address, with southpaw.js in it if it is a page that loads RequireJS. */
export async function getWithPages(store: Store, address: string): Promise<Asset | undefined> {
  const asset = await store.get(address);
  if (!asset || asset.kind === 'script' || !mayBePage(address)) return asset;
  const text = linkOtherPage(address, asset.kind === 'text' ? asset.text : (readableText(asset.file) ?? ''));
  return text ? { kind: 'text', type: 'text/html', file: asset.file, text } : asset;
}
