import { readFileSync } from 'node:fs';
import path from 'node:path';
import { compileModule, isPackage, moduleFile, packageAsAmd, sourceName } from '../compile';
import { isFile } from '../files';
import { type Problem, ProblemError, problemsOf, TaskError } from '../problem';
import type { Project } from '../project';
import { readText } from '../read-text';
import { readAmd } from './amd-source';
import type { Script } from './minify';
import type { RequireConfig } from './require-config';
import { isExternal, siteFile } from './site-files';

/** One AMD module, as a script that defines it by name. */
export interface Module extends Script {
  id: string;
  dependencies: string[];
  lazyDependencies: string[];
  /** The content of a `text!` module, or the strings of a script that may be markup. */
  markup: string[];
  /** Not AMD: RequireJS must run it alone, after its dependencies. */
  isShimmed?: boolean;
}

export type Graph = ReadonlyMap<string, Module>;

/** Written by the build itself, once it knows the chunks. */
export const manifestId = 'southpaw/manifest';

/** Compiles the modules `roots` and all that they lead to, except those on other sites. Throws every problem at once. */
export async function readGraph(project: Project, config: RequireConfig, roots: string[]): Promise<Graph> {
  const modules = new Map<string, Module>();
  const problems: Problem[] = [];
  const importers = new Map(roots.map((id) => [id, config.script.source]));

  // A map's loop also visits what is added during it.
  for (const [id, importer] of importers) {
    if (id === manifestId || isExternal(config.locate(id))) continue;
    try {
      const module = await (id.startsWith('text!') ? readTextModule : readModule)(project, config, id);
      if (!module) {
        const remedy = 'Check the spelling; a package must be installed and listed in package.json.';
        problems.push({ file: importer, message: `needs "${id}", but there is no ${config.locate(id)}. ${remedy}` });
        continue;
      }
      modules.set(id, module);
      for (const next of [...module.dependencies, ...module.lazyDependencies]) {
        if (!importers.has(next)) importers.set(next, module.source);
      }
    } catch (error) {
      problems.push(...problemsOf(error));
    }
  }
  if (problems.length) throw new ProblemError(problems);
  return modules;
}

/** The modules that `roots` need before they can run, themselves included, as far as `follows` allows. */
export function reach(graph: Graph, roots: string[], follows: (module: Module) => boolean = () => true): Module[] {
  const found: Module[] = [];
  const ids = new Set(roots);
  for (const id of ids) {
    const module = graph.get(id);
    if (!module || !follows(module)) continue;
    found.push(module);
    for (const dependency of module.dependencies) ids.add(dependency);
  }
  return found;
}

function readTextModule(project: Project, config: RequireConfig, id: string): Module | undefined {
  const source = config.locate(id);
  const file = siteFile(project, source);
  if (!file) return undefined;
  const content = readText(file, project.root);
  const code = `define(${JSON.stringify(id)}, ${JSON.stringify(content)});`;
  // The name differs from the file's, which may be a script that has its own place in the source maps.
  return { id, source: `${source}.txt`, code, dependencies: [], lazyDependencies: [], markup: [content] };
}

async function readModule(project: Project, config: RequireConfig, id: string): Promise<Module | undefined> {
  const script = await readScript(project, config.locate(id));
  if (!script) return undefined;
  const amd = readAmd(script.code, id);
  const shim = config.shimOf(id);
  if (!amd.defines.includes(id) && !shim) {
    const message = `does not define the module "${id}". Call define() without a name, or give the script a "shim" entry in ${config.script.source}.`;
    throw new ProblemError([{ file: script.source, message }]);
  }

  // Another loader plugin is bundled, and fetches its resources as it does in development.
  const resolve = (ids: string[]): string[] =>
    ids
      .map((spelling) => config.normalize(spelling, id).replace(/^(?!text!)([^!]*)!.*/, '$1'))
      .filter((dependency) => !amd.defines.includes(dependency));
  const isOwn = script.source.startsWith('app/') || script.source.startsWith('southpaw/');
  return {
    ...script,
    id,
    code: amd.code,
    dependencies: resolve([...amd.dependencies, ...(shim ?? [])]),
    lazyDependencies: isOwn ? resolve(amd.lazyDependencies) : [],
    markup: amd.markup,
    isShimmed: Boolean(shim),
  };
}

/** The script that the development server has at `url`, but with the minified runtime. */
async function readScript(project: Project, url: string): Promise<Script | undefined> {
  const name = url.replace(/\.js$/, '').replace(/^node_modules\//, '');
  if (name === 'knockout') return { source: url, code: readRuntime(project) };
  const file = moduleFile(project, name);
  if (file) return { source: sourceName(project, file) ?? url, ...(await compileModule(project, file)) };
  return isPackage(project, name) ? { source: `node_modules/${name}.js`, ...(await packageAsAmd(project, name)) } : undefined;
}

function readRuntime({ kit }: Project): string {
  const file = path.join(kit, 'lib', 'knockout.js');
  if (isFile(file)) return readFileSync(file, 'utf8');
  throw new TaskError(`${file} is missing. It is built when Southpaw is installed, so install it again without --ignore-scripts.`);
}
