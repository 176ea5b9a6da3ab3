import type { Problem } from '../base/problem';
import { warn } from '../base/warnings';
import { type Resolver, workerSuffix } from '../resolve';
import { readIndexPage } from '../resolve/require-config-page';
import { wrongCaseOfAddress } from '../resolve/wrong-case';
import { isBackEnds } from './back-end';
import type { Gap, Graph } from './graph';
import type { Resource } from './resource';
import { findWrongLinks } from './wrong-links';

/**
 * Gives what surely breaks the app. Warns of what breaks it only if it is used, or unless the browser knows more than
 * the build. `used` are the addresses that the app is seen to ask for.
 */
export function findFaults(resolver: Resolver, graph: Graph, used: Set<string>): Problem[] {
  const { config } = resolver;
  const faults: Record<'sure' | 'unused' | 'missing' | 'wrongCase', Problem[]> = {
    sure: [],
    unused: [],
    missing: [],
    wrongCase: [],
  };
  // A worker's source need not be fit for an AMD module.
  const isWorker = (address: string): boolean => graph.resources.has(address.replace(/\.js$/, `.ts${workerSuffix}`));
  for (const [address, problems] of graph.problems) {
    if (used.has(address)) faults.sure.push(...problems);
    else if (!isWorker(address)) faults.unused.push(...problems.map(leftOut));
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
    const wrongCase = wrongCaseOfAddress(resolver, address);
    if (wrongCase) {
      // A UMD file may run by a tag, and never ask.
      const isAsked = isCertain && importer.isOwn && importer.hints?.format !== 'umd';
      (isAsked ? faults.sure : faults.wrongCase).push({
        file: importer.source,
        message: `needs "${id}", but ${wrongCase}`,
      });
      continue;
    }
    if (isLater && !(importer.isCompiled && importer.isOwn)) continue;
    const isSure =
      isCertain && importer.isOwn && (importer.isCompiled || importer.hints?.isPlainModule) && !config.maps(id);
    (isSure ? faults.sure : faults.missing).push(describe(gap));
  }
  for (const { address, source, isOwn, kind, text } of resources) {
    if (isOwn && kind === 'text' && address.endsWith('.html'))
      (used.has(address) ? faults.sure : faults.wrongCase).push(...findWrongLinks(resolver, source, text!));
  }
  faults.sure.push(...findWrongLinks(resolver, 'index.html', readIndexPage(resolver.project) ?? ''));

  warn('the RequireJS configuration', ...config.warnings);
  warn('unused files that were left out', ...inOrder(faults.unused));
  warn('missing modules', ...inOrder(faults.missing));
  warn('names in the wrong case', ...inOrder(faults.wrongCase));
  return inOrder(faults.sure);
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
