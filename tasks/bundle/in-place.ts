import path from 'node:path';
import { isLess } from '../base/file-kinds';
import type { Minified } from '../base/minify';
import { problemsOf } from '../base/problem';
import { warn } from '../base/warnings';
import type { Resolver } from '../resolve';
import type { Graph } from './graph';
import { mapIn } from './join';
import type { Output } from './output';
import type { Resource } from './resource';
import { addSheetInPlace } from './styles';

/**
 * Adds every file of the graph under its own address, where the development server has it. So whatever a chunk
 * misses, and whatever is fetched without RequireJS, is still there.
 */
export async function addInPlace(
  resolver: Resolver,
  output: Output,
  graph: Graph,
  scripts: Map<Resource, Minified>,
  chunked: Set<Resource>,
): Promise<void> {
  // A map's loop also visits what is added during it.
  for (const resource of graph.resources.values()) {
    const { address, kind, file, text } = resource;
    if (kind === 'text') output.files.set(address, text!);
    else if (kind !== 'style' && !scripts.has(resource) && file) output.copies.set(address, file);
    if (kind === 'style' || (isLess(address) && address.startsWith('app/')))
      await graph.addAddresses(addSheet(resolver, output, address));
  }
  for (const [resource, script] of scripts) {
    if (graph.readByPlugins.has(resource.address)) output.files.set(resource.address, resource.text!);
    else addScript(output, resource.address, script, !chunked.has(resource));
  }
  for (const { address } of graph.namedLikeFolders()) output.files.delete(address);
}

/** A sheet that the app is seen to use has been through the build already, and has stopped it if it is faulty. */
function addSheet(resolver: Resolver, output: Output, address: string): string[] {
  try {
    return addSheetInPlace(resolver, output, address);
  } catch (error) {
    for (const problem of problemsOf(error))
      warn('style sheets that were left out', {
        ...problem,
        message: `${problem.message} The site was built without it.`,
      });
    return [];
  }
}

/** A script that is in a chunk has its map there. */
function addScript(output: Output, address: string, { code, map, licences }: Minified, wantsMap: boolean): void {
  const lines = [code, ...licences];
  if (map && wantsMap) {
    output.files.set(`${address}.map`, JSON.stringify(mapIn(path.posix.dirname(address), map)));
    lines.push(`//# sourceMappingURL=${encodeURIComponent(path.posix.basename(address))}.map`);
  }
  output.files.set(address, `${lines.join('\n')}\n`);
}
