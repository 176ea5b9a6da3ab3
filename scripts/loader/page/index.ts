/** The first part of southpaw.js. It runs before RequireJS, so it may import only types from the loader. */
import type { Context, RequireJs } from '../amd';
import { entryId } from './entry-id';
import { keepKitIds, locateFrom } from './locate';
import type { PageData, PageKind } from './types';

declare const data: PageData;

const scope = globalThis as unknown as { require?: unknown; requirejs?: unknown };
const currentTag = (): HTMLScriptElement => document.currentScript as HTMLScriptElement;
const kindOf = (tag: HTMLScriptElement): PageKind | undefined => tag.dataset['southpawPage'] as PageKind | undefined;

const kind = kindOf(currentTag());
// The script of a built index.html may come from a CDN, while the page's ids are read from its own origin.
const root = new URL(data.root, kind === 'index' ? location.href : currentTag().src).href;
const entries: string[] = [];
let amd: RequireJs & { config(options: object): void };
let context: Context;
let realRequire: Context['require'];

// RequireJS would take the folder of `data-main` for its `baseUrl`.
if (!kind && typeof scope.requirejs !== 'function') {
  const name = scope.requirejs ? 'requirejs' : 'require';
  scope[name] = { ...(scope[name] as object), skipDataMain: true };
}

globalThis.southpawPage = {
  root,
  entries: kind === 'index' ? undefined : entries,

  locateModules() {
    amd = scope.requirejs as typeof amd;
    context = amd.s.contexts._;
    const home = new URL(data.baseUrl, root).href;
    if (!kind) keepKitIds(context, root, home, ['knockout', 'southpaw', 'app'], data.packages);
    if (kind === 'other')
      keepKitIds(context, document.baseURI, home, ['knockout', 'southpaw'], ['app', ...data.packages]);
    if (!kind || (kind === 'index' && data.fallback)) locateFrom(context, root);
  },

  beginConfig() {
    if (kind) return false;
    if (data.baseUrl) amd.config({ baseUrl: data.baseUrl });
    // What the configuration starts, by `deps` or by `require`, belongs to index.html.
    realRequire = context.require;
    context.require = Object.assign(() => context.require, realRequire);
    return true;
  },

  afterConfigScript() {
    const written = [scope.require, scope.requirejs];
    scope.require = scope.requirejs = amd;
    // As in `var require = { ... }`.
    for (const options of written) if (options && typeof options === 'object') amd.config(options);
  },

  endConfig() {
    context.require = realRequire;
    // A script that is also a module has called `define` without a name. `undef` moves such calls to the queue.
    realRequire.undef('');
    context.defQueue.splice(0, Infinity, ...context.defQueue.filter(([id]) => id));
  },

  start(main = kindOf(currentTag()) ? undefined : currentTag().dataset['main']) {
    if (!main) return;
    const id = entryId(main);
    entries.push(id);
    // The module can count on the page's markup, its inline model and its own calls of `require.config`.
    if (document.readyState === 'loading') addEventListener('DOMContentLoaded', () => amd([id]));
    else amd([id]);
  },
};
