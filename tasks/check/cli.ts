import path from 'node:path';
import ts from 'typescript';
import { isFile } from '../base/files';
import { parseCommandLine } from '../base/flags';
import { TaskError } from '../base/problem';
import { openProject } from '../base/project';
import { DEFAULT_BASELINE } from './baseline';
import { Checker } from './checker';
import { runJob } from './job';
import { asJson, asText, passes } from './report';
import { watchFolder } from './watch';

const help = `Usage: southpaw check [folder] [options]

Checks the Knockout templates in a folder against the types of their view models, in JavaScript or TypeScript.

Options:
  --watch             Check again after each change
  --poll              With --watch, look for changes on a disk that sends no file events
  --format <name>     "text" (the default) or "json"
  --baseline <file>   Accept the findings in this file. By default ${DEFAULT_BASELINE} in the folder, if it exists
  --update-baseline   Write the present findings to that file
  -h, --help          Show this`;

/**
 * Runs `southpaw check` with the arguments that follow those words. Gives the exit code: 0 if the check passes, 1 if it
 * fails, and 2 for wrong arguments.
 * @param signal Ends `--watch`.
 */
export async function runCheck(args: string[], signal = new AbortController().signal): Promise<number> {
  try {
    return await run(args, signal);
  } catch (error) {
    // Errors with a code come from the arguments or the file system, and say what is wrong.
    if (!(error instanceof TaskError || (error as NodeJS.ErrnoException).code)) throw error;
    console.error((error as Error).message);
    return 2;
  }
}

async function run(args: string[], signal: AbortSignal): Promise<number> {
  const { values, positionals } = parseCommandLine(args, [
    'watch',
    'poll',
    'format',
    'baseline',
    'update-baseline',
    'help',
  ]);
  if (values.help) {
    console.log(help);
    return 0;
  }
  const { watch, format = 'text', 'update-baseline': updatesBaseline } = values;
  const [folder = '.', extra] = positionals;
  const baseline = values.baseline && path.resolve(values.baseline);
  if (extra) throw new TaskError(`"southpaw check" takes one folder.\n\n${help}`);
  if (!ts.sys.directoryExists(folder))
    throw new TaskError(`${folder} is not a folder. Name the one that holds the app.`);
  if (format !== 'text' && format !== 'json')
    throw new TaskError(`There is no format "${format}". Use "text" or "json".`);
  if (watch && updatesBaseline)
    throw new TaskError('--watch with --update-baseline would accept every new finding. Use one.');
  if (baseline && !updatesBaseline && !isFile(baseline))
    throw new TaskError(`There is no baseline ${values.baseline}. Write it with --update-baseline.`);

  const checker = new Checker(openProject(folder));
  const { root } = checker.project;
  let exitCode = 0;
  const check = async (): Promise<void> => {
    const report = await runJob(checker, { extent: 'project', baseline, updatesBaseline });
    const text = format === 'json' ? asJson(report, (file) => checker.linesOf(path.join(root, file))) : asText(report);
    console.log(watch && format === 'text' ? `${text}\nWatching for changes.\n` : text);
    exitCode = passes(report) ? 0 : 1;
  };
  await (watch ? watchFolder(root, check, signal) : check());
  return exitCode;
}
