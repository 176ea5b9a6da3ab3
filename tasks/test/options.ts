import { existsSync } from 'node:fs';
import path from 'node:path';
import { isFile, listFiles } from '../base/files';
import { taskCommandLine } from '../base/flags';
import { TaskError } from '../base/problem';
import { isInside, type Project } from '../base/project';

export interface TestOptions {
  /** Folders and files, from the app's root. */
  only?: string[];
  /** Runs only the tests whose full title holds this text. */
  grep?: string;
  watch?: boolean;
  firefox?: boolean;
  webkit?: boolean;
  /** Takes the minified runtime for the debug one. */
  minified?: boolean;
  /** Measures the runtime, and fails if too little of it ran. */
  coverage?: boolean;
  /** A running app for *.e2e.ts files to drive, in place of a fresh build. */
  url?: string;
  headed?: boolean;
  /** Which of the unit tests to run. By default mocha's, if there are any. */
  framework?: 'mocha' | 'jasmine';
  /** Whether a run in which no test is picked passes. */
  mayBeEmpty?: boolean;
}

/**
 * The flags after the task's name, as in `gulp unit --only app/pages/home`.
 * gulp takes --watch for Node's flag of that name unless it also gets --no-respawning, which the npm scripts pass.
 */
export function commandLineOptions(): TestOptions {
  const { values, positionals } = taskCommandLine();
  // These two run several kinds of test in turn, and the ones that are asked for may all be of one kind.
  const runsAllKinds = positionals.includes('test') || positionals.includes('test:kit');
  return { ...values, only: values.only?.split(','), mayBeEmpty: runsAllKinds && !!(values.only || values.grep) };
}

export const isSpec = (file: string): boolean => /\.spec\.[jt]s$/.test(file);

/** Whether a file lies in a library that was copied into a folder of app/, and may have come with its tests. */
function isVendored(root: string, file: string): boolean {
  const folder = path.dirname(file);
  if (!isInside(path.join(root, 'app'), path.dirname(folder))) return false;
  return ['package.json', 'bower.json'].some((name) => isFile(path.join(folder, name))) || isVendored(root, folder);
}

/** The test files of one kind in the given folders and files. */
export function findTests({ root }: Project, places: string[], kind: 'test' | 'e2e' = 'test'): string[] {
  return places.flatMap((place) => {
    const target = path.resolve(root, place);
    if (!existsSync(target)) throw new TaskError(`There are no tests in ${place}: it does not exist.`);
    const files = isFile(target) ? [target] : listFiles(target);
    const isOwnSpec = (file: string): boolean => kind === 'test' && isSpec(file) && !isVendored(root, file);
    return files.filter((file) => file.endsWith(`.${kind}.ts`) || file.endsWith(`.${kind}.js`) || isOwnSpec(file));
  });
}

/** The test files that a task runs: those in `folder`, narrowed by `--only`. */
export function pickTests(project: Project, folder: string, options: TestOptions, kind: 'test' | 'e2e'): string[] {
  const { only, mayBeEmpty } = options;
  const own = new Set(findTests(project, [folder], kind));
  const files = only ? findTests(project, only, kind).filter((file) => own.has(file)) : [...own];
  if (only && !files.length && !mayBeEmpty)
    throw new TaskError(`There are no *.${kind}.ts files of ${folder}/ in ${only.join(', ')}.`);
  return files;
}
