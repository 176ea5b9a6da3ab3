import { type Chunk, findEntryPoints, findNeeds, planChunks, type Roots } from './chunks';
import type { Graph } from './graph';
import { chunkPieces, type Content, join, type Piece } from './join';
import { hashOf, type Output } from './output';
import type { Resource } from './resource';
import type { ChunkRecord } from './wiring';

/** What stands in a chunk for each script and style sheet. A text stands there as it is. */
export type Contents = ReadonlyMap<Resource, Content>;

export interface AddedChunks {
  /** The chunks that are fetched on demand, which are in the output now. */
  records: ChunkRecord[];
  /** What `roots.eager` leads to. The caller adds these two with `addChunk`. */
  vendor: Chunk;
  shell: Chunk;
  /** Every resource that is in one of them all. */
  resources: Resource[];
}

/** Plans the chunks for one way of starting the app. Another call writes a chunk of the same files to the same path. */
export function addChunks(output: Output, graph: Graph, contents: Contents, roots: Roots): AddedChunks {
  const { vendor, shell, onDemand } = planChunks(graph, roots);
  const needs = findNeeds(graph, onDemand);
  const entryPoints = findEntryPoints(onDemand, roots);
  const records = onDemand.map((chunk, index) => ({
    name: chunk.name,
    hash: hashOf(addChunk(output, contents, chunk)),
    addresses: chunk.resources.map(({ address }) => address).filter((address) => entryPoints.has(address)),
    needs: needs[index],
  }));
  return { records, vendor, shell, resources: [vendor, shell, ...onDemand].flatMap(({ resources }) => resources) };
}

/** Adds a chunk's file, which starts with `before`, and returns its path. */
export function addChunk(output: Output, contents: Contents, { name, resources }: Chunk, ...before: Piece[]): string {
  const files = chunkPieces(resources.map((resource) => [resource.address, contents.get(resource) ?? resource.text!]));
  return output.addCode(`${name}.js`, join([...before, ...files]));
}
