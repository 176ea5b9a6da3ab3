import type ts from 'typescript';
import { lastName } from '../literals';
import { stemOf } from '../workspace';
import { type Configs, idIn } from './configs';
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
    return { pair, id: element && idIn(configs.definitionOf(element)), isWhole: isWholePage(element) };
  });
  const whole = calls.filter(({ isWhole }) => isWhole).map(({ pair }) => pair);
  const pages = free.filter((file) => isBoundPage(workspace.read(file) ?? ''));

  const ofFiles = free.flatMap((file) => {
    const isPage = pages.includes(file);
    const own = whole.filter(
      ({ script }) => isBeside(file, script) || (isPage && loads(workspace.read(file)!, script)),
    );
    const [pair, rival] = !own.length && isPage && pages.length === 1 ? whole : own;
    return pair && !rival ? { ...pair, source: { file } } : [];
  });
  const ofElements = calls.flatMap(({ pair, id }) =>
    id && calls.filter((other) => other.id === id).length === 1 ? { ...pair, source: { id } } : [],
  );
  return [...ofFiles, ...ofElements];
}

const isBoundPage = (text: string): boolean => /<body[\s>]/i.test(text) && /data-bind|<!--\s*ko\s/.test(text);

const isWholePage = (element: ts.Expression | undefined): boolean =>
  !element || /^(body|documentElement)$/.test(lastName(element) ?? '');

/** A page's inline scripts count as a file beside it. */
const isBeside = (page: string, script: string): boolean => script.startsWith(`${page.replace(/\.html?$/, '')}.`);

function loads(page: string, script: string): boolean {
  const addresses = [...page.matchAll(/<script\b[^>]*>/gi)].flatMap(([tag]) => [
    ...tag.matchAll(/(?:src|data-main)=["']([^"'?]+)/g),
  ]);
  return addresses.some(([, address]) => stemOf(address) === stemOf(script));
}
