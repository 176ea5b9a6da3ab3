import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { forAllAsync } from '../../scripts/test-support/random';
import { AmdApp } from '../../test/support/amd-app';

const size = 6;
const places = fc.uniqueArray(fc.nat(size - 1), { maxLength: 3 });
const graphs = fc.array(fc.record({ imports: places, delay: fc.nat(6) }), { minLength: size, maxLength: size });

/** A module that notes when it runs, and what it sees of its imports: directly, and as their functions do. */
const source = (place: number, imports: number[]): string => `
  import { log } from './log.mjs';
  ${imports.map((other) => `import * as m${other} from './m${other}.mjs';`).join('')}
  const attempt = (read) => { try { return read() ?? null; } catch { return null; } };
  export default function name() { return 'm${place}'; }
  export function readSeen() { return value; }
  export const value = ${place};
  export { log };
  for (const other of [${imports.map((other) => `m${other}`)}])
    log.push([other.default(), attempt(() => other.value), attempt(other.readSeen), other.log === log]);
  log.push(name());`;

describe('the order of ES modules', () => {
  const [{ text: prelude }] = buildSync({
    stdin: {
      contents: "import { runImportsInOrder } from './order'; runImportsInOrder();",
      resolveDir: path.join(__dirname, '../../scripts/loader/requirejs'),
    },
    bundle: true,
    write: false,
  }).outputFiles;

  it("is Node's, for any graph of imports and any order of arrival", () =>
    forAllAsync(graphs, 15, async (graph) => {
      const app = await AmdApp.open({
        'app/log.mjs': 'export const log = [];',
        ...Object.fromEntries(graph.map(({ imports }, place) => [`app/m${place}.mjs`, source(place, imports)])),
      });
      const delayOf = (id: string): number => graph[Number(/\d/.exec(id))].delay;
      const { log } = await app.load('app/m0.mjs', { prelude, delayOf });
      expect(log).to.eql((await import(pathToFileURL(app.folder.path('app/m0.mjs')).href)).log);
    }));
});
