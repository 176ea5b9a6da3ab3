import path from 'node:path';
import vm from 'node:vm';
import { compileModule } from '../compile';
import { ProblemError } from '../problem';
import type { Project } from '../project';
import { readText } from '../read-text';
import type { Script } from './minify';
import { siteFile } from './site-files';

export const requireJsPath = 'node_modules/requirejs/require.js';
export const configPath = 'app/boot/require.config.js';

/** The app's RequireJS configuration, and what RequireJS makes of ids under it. */
export interface RequireConfig {
  requireJs: Script;
  script: Script;
  /** What the configuration starts. */
  entries: string[];
  /** The full id that `id` means in the module `parent`, after `map`. */
  normalize(id: string, parent?: string): string;
  /** Where a module is fetched from, after `paths`: a path from the site's root, or a URL. */
  locate(id: string): string;
  /** The dependencies of a plain script, if it has a `shim` entry. */
  shimOf(id: string): string[] | undefined;
}

interface Options {
  deps?: string[];
  callback?: unknown;
}

interface Context {
  config: { shim: Record<string, { deps?: string[] } | undefined> };
  configure(options: Options): void;
  makeModuleMap(
    id: string,
    parent: object | null,
    isNormalized: boolean,
    applyMap: boolean,
  ): { prefix?: string; name: string };
  nameToUrl(id: string, extension?: string, skipExtension?: boolean): string;
}

/** Runs the configuration against the real RequireJS, so that the build resolves ids just as the browser does. */
export async function readRequireConfig(project: Project): Promise<RequireConfig> {
  const requireJs = await readScript(project, requireJsPath);
  const script = await readScript(project, configPath);
  const sandbox = vm.createContext({});
  vm.runInContext(requireJs.code, sandbox);
  const context = vm.runInContext('requirejs.s.contexts._', sandbox) as Context;

  const entries: string[] = [];
  const requirejs = Object.assign((ids: string[]) => void entries.push(...ids), {
    config: ({ deps = [], ...options }: Options) => {
      entries.push(...deps);
      context.configure({ ...options, callback: undefined });
    },
  });
  try {
    vm.runInNewContext(script.code, { requirejs, require: requirejs });
  } catch (error) {
    const message = `threw when the build ran it: ${(error as Error).message}. It runs outside a browser too, so let it do nothing but call requirejs.config().`;
    throw new ProblemError([{ file: script.source, message }]);
  }
  Object.assign(context.config, { urlArgs: undefined });

  return {
    requireJs,
    script,
    entries,
    normalize(id, parent) {
      const { prefix, name } = context.makeModuleMap(id, parent ? { name: parent } : null, false, true);
      return prefix ? `${prefix}!${name}` : name;
    },
    locate(id) {
      const url = id.startsWith('text!')
        ? context.nameToUrl(id.slice('text!'.length), '', true)
        : context.nameToUrl(id);
      return url.replace(/^\.\//, '');
    },
    shimOf: (id) => (Object.hasOwn(context.config.shim, id) ? (context.config.shim[id]?.deps ?? []) : undefined),
  };
}

/** A plain script that index.html loads by a tag. */
export async function readScript(project: Project, sitePath: string): Promise<Script> {
  const file = siteFile(project, sitePath) ?? siteFile(project, sitePath.replace(/\.js$/, '.ts'));
  if (!file)
    throw new ProblemError([{ file: 'index.html', message: `needs the script ${sitePath}, which does not exist.` }]);
  const source = path.posix.join(path.posix.dirname(sitePath), path.basename(file));
  return {
    source,
    ...(file.endsWith('.ts') ? await compileModule(project, file) : { code: readText(file, project.root) }),
  };
}
