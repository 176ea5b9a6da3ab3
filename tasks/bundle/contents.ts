import type { Minified } from '../base/minify';
import type { Resolver } from '../resolve';
import type { Contents } from './add-chunks';
import type { Graph } from './graph';
import type { Content } from './join';
import { minify } from './minify';
import type { Output } from './output';
import { renameInHtml } from './package-folders';
import type { Resource } from './resource';
import { sheetForChunk } from './styles';

/** Makes the form in which each file is published: scripts are minified, and the sheets that chunks hold are bundled. */
export async function prepareContents(
  resolver: Resolver,
  output: Output,
  graph: Graph,
  used: Resource[],
): Promise<{ scripts: Map<Resource, Minified>; contents: Contents }> {
  const resources = [...graph.resources.values()];
  for (const resource of resources.filter(
    ({ kind, isOwn, address }) => kind === 'text' && isOwn && address.endsWith('.html'),
  ))
    resource.text = renameInHtml(resolver, resource.text!);

  const mapOf = async <Value>(
    list: Resource[],
    make: (resource: Resource) => Promise<Value>,
  ): Promise<Map<Resource, Value>> =>
    new Map(await Promise.all(list.map(async (resource) => [resource, await make(resource)] as const)));
  const [scripts, sheets] = await Promise.all([
    mapOf(
      resources.filter(({ kind }) => kind === 'script'),
      minify,
    ),
    mapOf(
      [...new Set(used)].filter(({ kind, fitsChunk }) => kind === 'style' && fitsChunk),
      ({ address }) => sheetForChunk(resolver, output, address),
    ),
  ]);
  return { scripts, contents: new Map<Resource, Content>([...scripts, ...sheets]) };
}
