import { existsSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { isFile, listFiles } from '../files';
import { TaskError } from '../problem';
import type { Project } from '../project';

export interface TestOptions {
  /** Folders and files, from the app's root. */
  only?: string[];
  /** Runs only the tests whose full title holds this. */
  grep?: string;
  watch?: boolean;
  firefox?: boolean;
  /** Measures the runtime, and fails if too little of it ran. */
  coverage?: boolean;
}

/**
 * The flags after the task's name, as in `gulp unit --only app/pages/home`.
 * gulp takes --watch for Node's flag of that name unless it also gets --no-respawning, which the npm scripts pass.
 */
export function commandLineOptions(): TestOptions {
  const { values } = parseArgs({
    // gulp has flags of its own.
    strict: false,
    options: { only: { type: 'string' }, grep: { type: 'string' } },
  });
  const text = (name: string): string | undefined => {
    if (values[name] === true) throw new TaskError(`--${name} needs a value.`);
    return values[name] as string | undefined;
  };
  const { watch, firefox, coverage } = values;
  return {
    only: text('only')?.split(','),
    grep: text('grep'),
    watch: !!watch,
    firefox: !!firefox,
    coverage: !!coverage,
  };
}

/** The test files in the given folders and files. */
export function findTests({ root }: Project, places: string[]): string[] {
  return places.flatMap((place) => {
    const target = path.resolve(root, place);
    if (!existsSync(target)) throw new TaskError(`There are no tests in ${place}: it does not exist.`);
    return (isFile(target) ? [target] : listFiles(target)).filter((file) => /\.test\.[jt]s$/.test(file));
  });
}
