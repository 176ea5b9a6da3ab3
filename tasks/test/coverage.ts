import path from 'node:path';
import { createInstrumenter } from 'istanbul-lib-instrument';
import type { ConfigOptions } from 'karma';
import type { Project } from '../base/project';
import { type Compiled, mappedFile } from '../compile';

/** The share of the runtime's lines, in percent, that its tests must run. */
const requiredLines = 90;

export const coverageConfig: ConfigOptions & { coverageReporter: object } = {
  coverageReporter: {
    dir: 'coverage',
    subdir: '.',
    reporters: [{ type: 'text-summary' }, { type: 'html' }],
    check: { global: { lines: requiredLines } },
  },
};

/** Makes the runtime count what runs, against its .ts files: as the built whole, and as modules that a test imports. */
export function instrument(project: Project, id: string, module: Compiled): Compiled {
  if (!module.map || !/^(knockout$|southpaw\/ko\/)/.test(id) || /\.test$|\btest(ing|-support)\b/.test(id))
    return module;
  const map = JSON.parse(module.map);
  map.sources = map.sources.map((source: string) => mappedFile(project, source));
  // The default way to reach the global object is `new Function`, which the runtime's tests may forbid.
  const options = { coverageGlobalScope: 'globalThis', coverageGlobalScopeFunc: false, esModules: false };
  return { code: createInstrumenter(options).instrumentSync(module.code, path.join(project.root, `${id}.js`), map) };
}
