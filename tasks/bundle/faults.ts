import type { Problem } from '../base/problem';
import { type Resolver, workerSuffix } from '../resolve';
import { isBackEnds } from './back-end';
import type { Gap, Graph } from './graph';
import type { Resource } from './resource';

export interface Faults {
  /** What surely breaks the app. */
  problems: Problem[];
  /** What breaks it only if it is used, or unless the browser knows more than the build. */
  warnings: Problem[];
}

/** Sorts what the graph lacks. `used` are the addresses that the app is seen to ask for. */
export function findFaults(resolver: Resolver, graph: Graph, used: Set<string>): Faults {
  const { config } = resolver;
  const faults: Faults = { problems: [], warnings: [...config.doubts] };
  // A worker's source need not be fit for an AMD module.
  const isWorker = (address: string): boolean => graph.resources.has(address.replace(/\.js$/, `.ts${workerSuffix}`));
  for (const [address, problems] of graph.problems) {
    if (used.has(address)) faults.problems.push(...problems);
    else if (!isWorker(address)) faults.warnings.push(...problems.map(leftOut));
  }

  const resources = [...graph.resources.values()];
  const named = new Set(resources.flatMap(({ hints }) => hints?.names ?? []));
  const configuresLater = ({ address, isOwn, hints }: Resource): boolean =>
    isOwn && !!hints?.configures && used.has(address) && !config.files.includes(resolver.address(address)?.file ?? '');
  const isCertain = config.isCertain && !resources.some(configuresLater);

  for (const gap of graph.gaps) {
    const { id, address, importer, isLater } = gap;
    const isLeftToHost = !address.startsWith('app/') && (config.maps(id) || /^(\w+!)?\/|[?]/.test(id));
    if (!used.has(importer.address) || named.has(id) || isLeftToHost || isBackEnds(resolver.project, address)) continue;
    if (isLater && !(importer.isCompiled && importer.isOwn)) continue;
    const isSure =
      isCertain && importer.isOwn && (importer.isCompiled || importer.hints?.isPlainModule) && !config.maps(id);
    (isSure ? faults.problems : faults.warnings).push(describe(gap));
  }
  return { problems: inOrder(faults.problems), warnings: inOrder(faults.warnings) };
}

const leftOut = (problem: Problem): Problem => ({
  ...problem,
  message: `${problem.message} Nothing is seen to use the file, so the site was built without it.`,
});

function describe({ id, address, importer }: Gap): Problem {
  const remedy = 'Check the spelling; a package must be installed and listed in package.json.';
  return { file: importer.source, message: `needs "${id}", but there is no ${address}. ${remedy}` };
}

/** Files are read side by side, and one file may have several addresses. */
const inOrder = (problems: Problem[]): Problem[] =>
  [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()].sort((a, b) =>
    a.file.localeCompare(b.file),
  );
