/**
 * The app's RequireJS configuration, wherever index.html has it: in a linked or inline script, in
 * `var require = {...}`, or in a module that `data-main` or `deps` starts, or that such a module asks for.
 * If no index.html loads RequireJS, it is app/boot/require.config. The real RequireJS resolves ids under it.
 */
import { readFileSync } from 'node:fs';
import vm from 'node:vm';
import { escapeId } from '../../scripts/loader/requirejs/escape-id';
import type { Problem } from '../base/problem';
import { type Command, type Project, relativePath } from '../base/project';
import { readSetting } from '../base/settings';
import { scriptFacts } from '../syntax/facts';
import { ConfigScripts } from './config-scripts';
import { fromNodeModules } from './installed';
import { addressOf, readIndexPage, readPageScripts } from './require-config-page';
import { type Options, Sandbox } from './require-config-run';

export interface RequireConfig {
  /** What stands before an id in its address, such as `app/`. A URL if it leads off the site. */
  baseUrl: string;
  /** The address of RequireJS: the copy that index.html loads from the site, or else the package's. */
  requireJs: string;
  /** The ids that index.html starts. */
  entries: string[];
  /** Every id in `deps`, `shim` and the values of `map`, and every id that `paths` gives a place. */
  named: string[];
  /** The absolute paths of the scripts that were run, and of the files that they took settings from. */
  files: string[];
  /** The code of the scripts that configure, inline ones too, for southpaw.js to run on a server-rendered page. */
  scripts: Array<{ file: string; code: string }>;
  /** Why scripts could not be run to their end. In the browser they may configure more. */
  warnings: Problem[];
  /** False if the configuration may be another in the browser. */
  isCertain: boolean;
  /** The address that a URL in index.html leads to. Nothing if it leads off the site. */
  addressOf(url: string): string | undefined;
  /** The full id that `id` means in the module `parent`, after `map`. */
  normalize(id: string, parent?: string): string;
  /** Where a module or a `text!` file is fetched from: an address, or a URL off the site. */
  locate(id: string): string;
  /** The same, followed by the fallbacks that `paths` has for it. */
  locateAll(id: string): string[];
  /** Whether `paths`, `map['*']`, `packages` or `bundles` speak of this id or of a folder around it. */
  maps(id: string): boolean;
  /** The dependencies of a plain script, if it has a `shim` entry. */
  shimOf(id: string): string[] | undefined;
}

type Table<Value> = Record<string, Value>;

/** The inner parts of RequireJS that resolve ids. */
interface Context {
  config: {
    baseUrl: string;
    paths: Table<string | string[]>;
    map?: Table<Table<string>>;
    pkgs: Table<string>;
    bundles: Table<string[]>;
    shim: Table<{ deps?: string[] }>;
  };
  configure(options: Options): void;
  makeModuleMap(
    id: string,
    parent: object | null,
    isNormalized: false,
    applyMap: true,
  ): { prefix?: string; name: string };
  nameToUrl(id: string, extension?: string, skipExtension?: boolean): string;
}

type Ids = Pick<RequireConfig, 'normalize' | 'locate' | 'locateAll' | 'maps' | 'shimOf'>;

const packagedRequireJs = 'node_modules/requirejs/require.js';
const defaultConfig = 'app/boot/require.config.js';

export async function readRequireConfig(project: Project, command?: Command, mode?: string): Promise<RequireConfig> {
  const context = newContext();
  const base = readSetting(project, 'base');
  const toAddress: RequireConfig['addressOf'] = (url) => addressOf(url, '', base);
  const ids = idsUnder(context, toAddress);
  const own = new ConfigScripts(project, command, mode);
  const entries = new Set<string>();
  const files = new Set<string>();
  const configScripts: RequireConfig['scripts'] = [];
  const warnings: Problem[] = [];
  let running: string | undefined;
  const sandbox = new Sandbox({
    configure: (options) => context.configure({ ...options, urlArgs: undefined }),
    require: (list) => list.forEach((id) => entries.add(ids.normalize(id, running))),
    find(spelling, parent = running) {
      const id = ids.normalize(spelling, parent);
      const [, plugin, name] = /^(text|json)!(.*)/.exec(id) ?? [];
      const file = own.fileAt(ids.locate(plugin ? `text!${name}` : id));
      if (!file) return { id };
      if (!plugin && own.factsOf(file)?.configures) {
        runFile(file);
        return { id };
      }
      files.add(file);
      return { id, code: own.moduleOf(file, plugin) };
    },
  });

  const attempt = (file: string, step: () => void): void => {
    try {
      step();
    } catch (error) {
      warnings.push({ file, message: `could not be run outside a browser: ${(error as Error)?.message}` });
    }
  };
  const run = (file: string, code: string, isForServerPages: boolean): void => {
    // Compiled first, as one syntax error would stop the whole of southpaw.js.
    const script = new vm.Script(code);
    if (isForServerPages) configScripts.push({ file, code });
    sandbox.run(script);
  };
  /** Runs a file once, if it configures RequireJS. */
  const runFile = (file: string | undefined): void => {
    if (!file || files.has(file) || !own.factsOf(file)?.configures) return;
    files.add(file);
    const name = relativePath(project.root, file);
    attempt(name, () => {
      const { code, isConverted } = own.read(file);
      run(name, code, !isConverted);
    });
  };
  const runAt = (address: string | undefined): void => runFile(address && own.fileAt(address));
  const runInline = (code: string): void => {
    const facts = scriptFacts(code);
    if (facts && (facts.configures || facts.early.length || facts.requests.length || facts.asksForAnyId))
      attempt('index.html', () => run('index.html', code, facts.configures));
  };

  const { scripts, requireJs } = readPageScripts(readIndexPage(project) ?? '');
  if (!requireJs) {
    sandbox.startRequireJs();
    runAt(defaultConfig);
    attempt(defaultConfig, () => sandbox.configure(sandbox.startRequireJs()));
    entries.clear();
  }
  for (const script of requireJs ? scripts : []) {
    const { src, 'data-main': main } = script.attributes;
    if (script === requireJs) attempt('index.html', () => sandbox.configure(withMain(sandbox.startRequireJs(), main)));
    else if (src) runAt(toAddress(src));
    else runInline(script.text);
  }
  // A set's loop also visits what is added during it.
  for (const id of entries) {
    running = id;
    const file = own.fileAt(ids.locate(id));
    const facts = file && own.factsOf(file);
    if (facts && !facts.configures) {
      // As in `require(['./common'], start)`, where common.js configures.
      for (running of [...facts.dependencies, ...facts.early].map((other) => ids.normalize(other, id)))
        runAt(ids.locate(running));
    } else runFile(file);
  }

  const { baseUrl, paths, map = {}, shim } = context.config;
  const started = [...entries].filter((id) => !['require', 'exports', 'module'].includes(id));
  const linkedRequireJs = (requireJs && toAddress(requireJs.attributes['src']!)) ?? '';
  const isOnSite = fromNodeModules(linkedRequireJs) === packagedRequireJs || own.fileAt(linkedRequireJs);
  const named = [
    ...started,
    ...Object.entries(shim).flatMap(([id, { deps = [] }]) => [id, ...deps]),
    ...Object.values(map).flatMap(Object.values<string>),
    ...Object.keys(paths),
  ];
  return {
    ...ids,
    addressOf: toAddress,
    requireJs: isOnSite ? linkedRequireJs : packagedRequireJs,
    baseUrl: toAddress(baseUrl) ?? baseUrl,
    entries: started,
    named: [...new Set(named)],
    files: [...files],
    scripts: configScripts,
    warnings,
    isCertain: !warnings.length && !sandbox.hasGuessed,
  };
}

function newContext(): Context {
  const scope = vm.createContext({});
  vm.runInContext(readFileSync(require.resolve('requirejs/require.js'), 'utf8'), scope);
  return vm.runInContext('requirejs.s.contexts._', scope) as Context;
}

/** `data-main` starts a script, and gives the `baseUrl` unless the options have one. */
function withMain(options: Options, main: string | undefined): Options {
  if (!main || options['skipDataMain']) return options;
  const cut = options.baseUrl || main.includes('!') ? 0 : main.lastIndexOf('/') + 1;
  const id = main.slice(cut).replace(/\.js$/, '');
  return {
    ...options,
    baseUrl: options.baseUrl || main.slice(0, cut) || './',
    deps: [...(options.deps ?? []), /^\/|[:?]/.test(id) ? main : id],
  };
}

function idsUnder(context: Context, toAddress: RequireConfig['addressOf']): Ids {
  const { config } = context;
  const locate = (id: string): string => {
    const [, text] = /^text!([^!]*)/.exec(id) ?? [];
    // As in `toUrl`, `paths` are matched without the extension.
    const [, name, extension] = /^(.*?)(\.[^./]*)?$/s.exec(escapeId(text ?? ''))!;
    const url = text ? context.nameToUrl(name, extension, true) : context.nameToUrl(escapeId(id));
    return toAddress(url) ?? url;
  };
  return {
    normalize(id, parent) {
      const { prefix, name } = context.makeModuleMap(id, parent ? { name: parent } : null, false, true);
      return prefix ? `${prefix}!${name}` : name;
    },
    locate,
    locateAll(id) {
      const places = config.paths[id];
      if (!Array.isArray(places)) return [locate(id)];
      const found = places.map((place) => {
        config.paths[id] = place;
        return locate(id);
      });
      config.paths[id] = places;
      return found;
    },
    maps(id) {
      const keys = [config.paths, config.map?.['*'] ?? {}, config.pkgs].flatMap(Object.keys);
      const isBundled = Object.values(config.bundles).some((held) => held.includes(id));
      return isBundled || keys.some((key) => id === key || id.startsWith(`${key}/`));
    },
    shimOf: (id) => (Object.hasOwn(config.shim, id) ? [...(config.shim[id].deps ?? [])] : undefined),
  };
}
