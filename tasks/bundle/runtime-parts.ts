/**
 * A build ships the runtime in two parts. Every page has the core. The extras come with the modules and templates that
 * may use them, and in any case once the first page has all its files.
 */
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { isFile } from '../files';
import { TaskError } from '../problem';
import type { Project } from '../project';
import { addDependency } from './amd-source';
import type { Graph } from './graph';
import type { Script } from './minify';
import type { Module } from './module';
import { needsExtras } from './needs-extras';

export const extrasId = 'knockout.extras';
const partNames = ['knockout', 'knockout.core', extrasId];

const isRuntime = ({ source }: Module): boolean => source === 'knockout.js';

/** False if the app's configuration has put another runtime in the place of ours. */
export const hasOwnRuntime = (graph: Graph): boolean => [...graph.values()].some(isRuntime);

/** The part of the runtime with that name, if it names one. */
export function readRuntimePart({ kit }: Project, name: string): Script | undefined {
  if (!partNames.includes(name)) return undefined;
  const file = path.join(kit, 'lib', 'parts', `${name}.js`);
  if (!isFile(file)) throw new TaskError(`${file} is missing. Install Southpaw again, without --ignore-scripts.`);
  return { source: `${name}.js`, code: readFileSync(file, 'utf8') };
}

/**
 * Makes the modules that may use the extras depend on them. A script that the build cannot read, or cannot give a
 * dependency, may use them at any time: with one of those on the site, `knockout` itself waits for them.
 */
export function dependOnExtras(graph: Graph, hasForeignScripts: boolean): Graph {
  if (!hasOwnRuntime(graph)) return graph;
  const isWhole = hasForeignScripts || [...graph.values()].some(({ isShimmed }) => isShimmed);
  const waits = (module: Module): boolean => (isWhole && isRuntime(module)) || needsExtras(module);
  const withExtras = (module: Module): Module => ({
    ...module,
    code: addDependency(module.code, extrasId),
    dependencies: [...module.dependencies, extrasId],
  });
  return new Map([...graph].map(([id, module]) => [id, waits(module) ? withExtras(module) : module]));
}
