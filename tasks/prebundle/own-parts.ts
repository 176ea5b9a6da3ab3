/** What a package loads by itself as it runs: files by `import.meta.url`, workers, and modules by a computed `import()`. */
import { readdirSync } from 'node:fs';
import path from 'node:path';
import type { AnyNode, ImportExpression } from 'acorn';
import { simple } from 'acorn-walk';
import MagicString from 'magic-string';
import { isFile, listFiles } from '../base/files';
import { type Resolver, workerSuffix } from '../resolve';
import { edgeOf, parseJavaScript, stringOf } from '../syntax/tree';
import { isOwnUrl, replaceMeta, workerUrls } from '../syntax/urls';
import type { Loaded } from './bundle';
import type { PackageFiles } from './package-files';

/** An expression for the URL of an address, on a page that has RequireJS. */
export function pageUrl({ config: { baseUrl } }: Resolver, address: string): string {
  const fromBase = path.posix.relative(`/${baseUrl.includes('//') ? '' : baseUrl}`, `/${address}`);
  return `new URL(requirejs.toUrl(${JSON.stringify(fromBase)}), document.baseURI).href`;
}

/** An address is the browser's to import, and any other name RequireJS's. */
const importAnything = (ownUrl: string): string => `
function __import(name) {
  if (/^(\\w+:|\\.{0,2}\\/)/.test(name)) return import(new URL(name, ${ownUrl}).href);
  const asModule = (value) => (value?.__esModule ? value : { ...value, default: value });
  return new Promise((resolve, reject) => requirejs([name], (value) => resolve(asModule(value)), reject));
}`;

/**
 * Leads these to the package's files, which a bundled module no longer stands beside. Nothing if the file has none.
 *
 * @param inWorker Gives an expression for the URL of an address, if the code is to run in a worker.
 */
export function linkOwnParts(
  resolver: Resolver,
  files: PackageFiles,
  file: string,
  inWorker?: (address: string) => string,
): Loaded | undefined {
  const text = /\.[cm]?js$/.test(file) ? files.text(file) : '';
  // Most files have neither, and need not be parsed.
  const mayHaveParts = text.includes('import.meta.url') || (!inWorker && text.includes('import('));
  const program = mayHaveParts ? parseJavaScript(text) : undefined;
  const address = program && files.addressOf(file);
  if (!address) return undefined;

  const folder = path.dirname(file);
  const ownUrl = inWorker?.(address) ?? pageUrl(resolver, address);
  const edits = new MagicString(text);
  const named: string[] = [];
  const workers: string[] = [];
  let importsAnything = false;
  const readsMeta = replaceMeta(program, edits, ownUrl);

  const linkUrl = (argument: AnyNode): void => {
    const reference = stringOf(argument)?.split(/[?#]/)[0];
    if (reference === undefined) return void named.push(...filesLike(folder, argument, true));
    const target = path.resolve(folder, reference);
    files.note(path.dirname(target));
    // A module cannot find its imports in a browser, so it is bundled.
    const facts = isFile(target) ? files.facts(target) : undefined;
    if (facts?.format !== 'esm' || !facts.imports.length) return void named.push(target);
    workers.push(files.addressOf(target) + workerSuffix);
    edits.update(argument.start, argument.end, JSON.stringify(reference + workerSuffix));
  };
  const linkImport = ({ start, source }: ImportExpression): void => {
    const choices = filesLike(folder, source, false).filter((other) => /\.([cm]?js|json)$/.test(other));
    for (const choice of choices) files.note(choice);
    const cases = choices.flatMap((choice) => {
      const name = edgeOf(source, 'left').replace(/[^/]*$/, path.basename(choice));
      const load = `() => import(${JSON.stringify(name)})`;
      return [name, name.replace(/\.js$/, '')].map((key) => `${JSON.stringify(key)}: ${load}`);
    });
    const choose = `((name) => ({ ${[...new Set(cases)].join(', ')} })[name]?.() ?? __import(name))`;
    edits.update(start, start + 'import'.length, cases.length ? choose : '__import');
    importsAnything = true;
  };
  simple(program, {
    NewExpression: (node) => isOwnUrl(node) && linkUrl(node.arguments[0]),
    ImportExpression: (node) => !inWorker && stringOf(node.source) === undefined && linkImport(node),
  });
  if (!readsMeta && !importsAnything) return undefined;
  if (importsAnything) edits.append(importAnything(ownUrl));

  const started = inWorker ? [] : workerUrls(program);
  for (const { start, end } of started) edits.appendLeft(start, '__workerUrl(new URL(').appendLeft(end, '))');
  if (started.length) edits.append("\nimport { workerUrl as __workerUrl } from 'southpaw/loader/requirejs';");

  // A name may reach the URL through variables, as in the loaders that Emscripten writes.
  const strings = files.facts(file)!.strings.map((name) => path.resolve(folder, name));
  const addresses = [...named, ...strings].flatMap((other) => (isFile(other) && files.addressOf(other)) || []);
  const unbundled = addresses.filter((other) => other !== address && !workers.includes(other + workerSuffix));
  return { code: edits.toString(), refers: [...new Set([...workers, ...unbundled])] };
}

/** The files that a computed path with a fixed folder or extension may name, such as `./words/${language}.js`. */
function filesLike(folder: string, expression: AnyNode, isUrl: boolean): string[] {
  const [start, end] = [edgeOf(expression, 'left'), edgeOf(expression, 'right')];
  const isFromHere = isUrl ? !/^(\w+:|\/)/.test(start) : /^\.\.?\//.test(start);
  if (!isFromHere || !(end || /\w/.test(start))) return [];
  const prefix = path.join(folder, `${start}_`).slice(0, -1);
  const home = path.dirname(`${prefix}_`);
  try {
    const all = isUrl ? listFiles(home) : readdirSync(home).map((name) => path.join(home, name));
    return all.filter((file) => file.startsWith(prefix) && file.endsWith(path.normalize(`_${end}`).slice(1)));
  } catch {
    // The package lacks the folder.
    return [];
  }
}
