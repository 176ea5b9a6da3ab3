/** The command line. Every flag of every command is declared here, and no other file reads `process.argv`. */
import { parseArgs } from 'node:util';
import { TaskError } from './problem';

const text = { type: 'string' } as const;
const toggle = { type: 'boolean' } as const;

/** docs/settings.md says what each does. */
const flags = {
  // The server and the build
  mode: text,
  'no-check': toggle,
  'asset-url': text,
  'all-warnings': toggle,
  poll: toggle,
  // The tests
  only: text,
  grep: text,
  url: text,
  watch: toggle,
  headed: toggle,
  firefox: toggle,
  webkit: toggle,
  minified: toggle,
  coverage: toggle,
  // The southpaw command
  from: text,
  samples: toggle,
  format: text,
  baseline: text,
  'update-baseline': toggle,
  help: { ...toggle, short: 'h' },
  version: { ...toggle, short: 'v' },
};

type Name = keyof typeof flags;
export type Flags = { [Each in Name]?: (typeof flags)[Each] extends typeof text ? string : boolean };

export interface CommandLine {
  values: Flags;
  positionals: string[];
}

/** What follows the program's name. */
export const commandArguments = (): string[] => process.argv.slice(2);

/** Reads the arguments of a command that takes only the flags with these names. */
export function parseCommandLine(args: string[], names: Name[]): CommandLine {
  const options = Object.fromEntries(names.map((name) => [name, flags[name]]));
  return parseArgs({ args, options, allowPositionals: true }) as CommandLine;
}

/** Reads gulp's arguments, as in `gulp build --mode staging`. Other flags are gulp's, or for the app's own tasks. */
export function taskCommandLine(args: string[] = commandArguments()): CommandLine {
  const { values, positionals } = parseArgs({ args, options: flags, strict: false });
  const { mode } = values;
  if (mode === true || (mode !== undefined && !/^\w[\w.-]*$/.test(String(mode))))
    throw new TaskError('--mode needs a name, such as "staging" for the file .env.staging.');
  const bare = (['only', 'grep', 'url', 'asset-url'] as const).find((name) => values[name] === true);
  if (bare) throw new TaskError(`--${bare} needs a value.`);
  return { values, positionals } as CommandLine;
}

export const taskFlags = (): Flags => taskCommandLine().values;
