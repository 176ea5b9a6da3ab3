import { isCode } from '../base/file-kinds';
import { positionAt, type Problem, problemsOf } from '../base/problem';
import { relativePath } from '../base/project';
import { readText } from '../base/read-text';
import { workerSuffix } from '../resolve';
import type { Sources } from './sources';
import type { Store } from './store';

/** What TypeScript accepts in these files, or cannot see, and would fail in the browser. */
export async function loadingProblems(store: Store, sources: Sources, files: string[]): Promise<Problem[]> {
  const { resolver } = store;
  const { project, folders, config } = resolver;
  const problems: Problem[] = [];
  const asModules = new Map<string, Problem[]>();
  const inWorkers = new Set<string>();

  const check = async (file: string): Promise<void> => {
    const { doubts, refers, imports } = await sources.compile(file);
    problems.push(...doubts);
    for (const address of refers.filter((other) => other.endsWith(workerSuffix))) {
      const worker = await store.get(address).catch((error) => void problems.push(...problemsOf(error)));
      if (worker?.kind === 'script') for (const input of worker.files) inWorkers.add(input);
    }
    for (const id of imports.filter((other) => !other.includes('!') && resolver.id(other)?.kind === 'package')) {
      const failures = await store
        .get(config.locate(config.normalize(id)))
        .then((asset) => (asset ? [] : [missing(file, id)]), problemsOf);
      problems.push(...failures);
    }
  };
  const missing = (file: string, id: string): Problem => {
    const text = readText(file, project.root);
    const message = `Cannot import "${id}": the package has no such module for browsers. If it is only types, write "import type".`;
    return { file: relativePath(project.root, file), ...positionAt(text, Math.max(text.indexOf(id), 0)), message };
  };

  for (const file of files.filter((other) => isCode(other) && folders.app.has(other)))
    await check(file).catch((error) => asModules.set(file, problemsOf(error)));
  // What a worker holds is no AMD module, and may await at its top level.
  for (const [file, failures] of asModules) if (!inWorkers.has(file)) problems.push(...failures);
  return [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()];
}
