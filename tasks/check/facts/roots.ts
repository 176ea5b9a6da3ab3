import path from 'node:path';
import { stemOf } from '../workspace';
import { type Configs } from './configs';
import type { Pair } from './pair';
import type { Scripts } from './scripts';
import { instance } from './view-model';

/**
 * What each call to `ko.applyBindings` binds, where that can be told: an element by its id, the page that loads the
 * script or stands beside it, or the app's only page.
 * @param free The files of markup that have no view model yet.
 */
export function findRoots({ sources, names, workspace }: Scripts, configs: Configs, free: string[]): Pair[] {
  const calls = sources.roots.map((call) => {
    const [data, element] = call.arguments;
    const pair = { viewModel: instance(names.ofValue(data)), script: call.getSourceFile().fileName, isRoot: true };
    const selector = element ? configs.selectorOf(element) : 'body';
    return { pair, id: selector?.match(/^#([\w-]+)$/)?.[1], isWhole: selector === 'body' || selector === 'html' };
  });
  const whole = calls.filter(({ isWhole }) => isWhole).map(({ pair }) => pair);
  const pages = free.filter((file) => isBoundPage(workspace.read(file) ?? ''));

  const ofFiles = free.flatMap((file) => {
    const isPage = pages.includes(file);
    const own = whole.filter(({ script }) => isBeside(file, script) || loads(workspace.read(file) ?? '', script));
    const [pair, rival] = !own.length && isPage && pages.length === 1 ? whole : own;
    return pair && !rival ? { ...pair, source: { file } } : [];
  });
  const ofElements = calls.flatMap(({ pair, id }) =>
    id && calls.filter((other) => other.id === id).length === 1 ? { ...pair, source: { id } } : [],
  );
  return [...ofFiles, ...ofElements];
}

const isBoundPage = (text: string): boolean => /<body[\s>]/i.test(text) && /data-bind|<!--\s*ko\s/.test(text);

/** A page's inline scripts count as a file beside it. */
const isBeside = (page: string, script: string): boolean =>
  script.startsWith(`${page.slice(0, -path.extname(page).length)}.`);

/** The address may stand in a server's code, as in `{% static 'js/cart.js' %}`. */
function loads(page: string, script: string): boolean {
  const tags = page.match(/<script\b[^>]*>/gi) ?? [];
  const names = tags.flatMap((tag) => tag.match(/[\w.-]+\.[jt]s\b|(?<=data-main=["'])[^"'?]+/g) ?? []);
  return names.some((name) => stemOf(name) === stemOf(script));
}
