import type { Manifest } from '../../scripts/loader/manifest-types';
import { type Problem, ProblemError } from '../base/problem';
import { warn } from '../base/warnings';
import { discoverComponents } from './components';
import { readFolder, type Survey } from './folders';
import { discoverPages, pagesFolder } from './pages';

export { componentNameFault, parseSegment, type Segment, segmentRule } from './names';

export interface Discovery {
  /** Everything that is in order. A folder with a problem is left out, so that the rest of the app still runs. */
  manifest: Manifest;
  problems: Problem[];
  warnings: Problem[];
}

/** Finds the components, pages and layouts under `root`/app by their folders. */
export function discover(root: string): Discovery {
  const survey: Survey = { root, problems: [], warnings: [] };
  const manifest: Manifest = { components: {}, pages: [] };
  const pages = readFolder(survey, pagesFolder);
  discoverComponents(survey, manifest, pages);
  discoverPages(survey, manifest, pages);
  return { manifest, problems: survey.problems, warnings: survey.warnings };
}

/** For tasks that need the whole app: prints the warnings, and throws the problems. */
export function discoverOrThrow(root: string): Manifest {
  const { manifest, problems, warnings } = discover(root);
  warn('folders', ...warnings);
  if (problems.length) throw new ProblemError(problems);
  return manifest;
}

/** The text of the AMD module `southpaw/manifest`. */
export function manifestModule(manifest: Manifest): string {
  return `define(() => ({ __esModule: true, default: ${JSON.stringify(manifest, null, 2)} }));\n`;
}
