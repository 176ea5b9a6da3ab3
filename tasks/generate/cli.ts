import { createRequire } from 'node:module';
import path from 'node:path';
import { commandArguments, parseCommandLine } from '../base/flags';
import { TaskError } from '../base/problem';
import { openProject } from '../base/project';
import { adopt } from './adopt';
import { createApp } from './app';
import { addComponent, addPage } from './folder';
import { readKitPackage } from './package-json';

const load = createRequire(__filename);

const help = `Usage:
  southpaw new <folder>                Make an app in a new or empty folder
  southpaw adopt <name>                Make the clone here your app: name it, and remove the samples
  southpaw generate page <route>       Add a page to the app here, such as users/[id]
  southpaw generate component <name>   Add a component to the app here, such as user-card
  southpaw check [folder]              Check the templates of any Knockout app; see its --help
  southpaw lsp --stdio                 The same checker, as a language server for an editor

Options:
  --samples       Give the app the sample pages and the gallery.
  --from <spec>   Where the app installs southpaw from: a git URL, a tarball or a folder.
                  By default, where this copy came from.
  -h, --help      Show this
  -v, --version   Show the version

In an app, "npm run new page <route>" and "npm run new component <name>" run the generators.
In a clone, "npm run adopt <name>" runs adopt.`;

/** Runs the command line, and gives the exit code. */
export async function run(args: string[] = commandArguments()): Promise<number> {
  const [command, ...rest] = args;
  try {
    // These two are loaded late, as they bring the compiler.
    if (command === 'check') return await (load('../check/cli') as typeof import('../check/cli')).runCheck(rest);
    if (command === 'lsp') {
      await (load('../lsp') as typeof import('../lsp')).runLanguageServer(rest);
      return 0;
    }
    console.log(answer(args));
    return 0;
  } catch (error) {
    // Errors with a code come from the arguments or the file system, and say what is wrong.
    if (!(error instanceof TaskError || (error as NodeJS.ErrnoException).code)) throw error;
    console.error((error as Error).message);
    return 1;
  }
}

function answer(args: string[]): string {
  const { values, positionals } = parseCommandLine(args, ['from', 'samples', 'help', 'version']);
  const [command, ...operands] = positionals;
  const project = openProject();
  if (values.help) return help;
  if (values.version) return readKitPackage(project.kit).version;

  if (command === 'new') {
    if (operands.length !== 1) throw new TaskError(`"southpaw new" takes one folder, such as my-app.\n\n${help}`);
    const origin = createApp(project.kit, path.resolve(operands[0]), values);
    const folder = /^[\w./-]+$/.test(operands[0]) ? operands[0] : `"${operands[0]}"`;
    return `Made ${folder}, which installs southpaw from ${origin}\n\n  cd ${folder}\n  npm start`;
  }
  if (command === 'adopt') {
    if (!operands.length) throw new TaskError('Give the name of your app, as in "npm run adopt Shop".');
    // npm keeps a flag that does not follow `--` for itself, and passes it on in a variable.
    const samples = values.samples ?? process.env['npm_config_samples'] === 'true';
    const done = adopt(project, operands.join(' '), { samples });
    return [...done, 'Look at the changes with "git status", commit them, and run "npm start".'].join('\n');
  }
  if (command === 'generate') {
    const [kind, name] = operands;
    if ((kind !== 'page' && kind !== 'component') || operands.length !== 2) {
      throw new TaskError(
        'Give a kind and one name: "npm run new page users/[id]" or "npm run new component user-card".',
      );
    }
    const { files, usage } = (kind === 'page' ? addPage : addComponent)(project.root, name);
    return [...files.map((file) => `Wrote ${file}`), usage].join('\n');
  }
  throw new TaskError(command ? `There is no command "${command}".\n\n${help}` : help);
}
