import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { type Contender, onBuild } from './contenders';

export interface Options {
  suites: string[];
  operations?: string[];
  contenders?: string[];
  rounds: number;
  warmUp: number;
  against?: string;
  /** A checkout of js-framework-benchmark. */
  checkout?: string;
  cpuTime: boolean;
  profile: boolean;
  write: boolean;
  help: boolean;
}

/** The names that the command line may use. */
export interface Choices {
  suites: string[];
  operations: string[];
  contenders: string[];
}

export const usage = (choices: Choices): string => `Usage: npm run bench -- [suite ...] [options]

  --quick              Southpaw and Knockout alone, in few rounds; by default the table, graph, heap and size
  --operations a,b     Only these operations
  --contenders a,b     Only these contenders
  --rounds N           Measured rounds (21; 7 with --quick). First renders take a third as many
  --warm-up N          Rounds before those (10; 3 with --quick)
  --against FILE       Adds another build of the runtime, to see what a change did
  --cpu-time           Times by the page's own CPU time, which a busy machine disturbs less
  --checkout FOLDER    A checkout of krausest/js-framework-benchmark, for the suite framework-benchmark
  --profile            Prints where the runtime spends its time in each operation
  --write              Rewrites each suite's part of bench/results.md, and the figures of docs/performance.md

Suites:      ${choices.suites.join(', ')}
Operations:  ${choices.operations.join(', ')}
Contenders:  ${choices.contenders.join(', ')}`;

function known(kind: keyof Choices, names: string[] | undefined, choices: Choices): string[] | undefined {
  const stranger = names?.find((name) => !choices[kind].includes(name));
  if (stranger !== undefined) throw new Error(`"${stranger}" is not one of the ${kind}: ${choices[kind].join(', ')}.`);
  return names;
}

function count(flag: string, text: string | undefined, least: number): number | undefined {
  if (text === undefined) return undefined;
  if (!/^\d+$/.test(text) || +text < least)
    throw new Error(`--${flag} takes a whole number from ${least} up, not "${text}".`);
  return +text;
}

export function parseOptions(args: string[], choices: Choices): Options {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean', default: false }] as const;
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      ...{ operations: text, contenders: text, rounds: text, 'warm-up': text, against: text, checkout: text },
      ...{ quick: flag, 'cpu-time': flag, profile: flag, write: flag, help: flag },
    },
  });
  const { quick, profile, write, help, operations, contenders, against, checkout, 'cpu-time': cpuTime } = values;
  if (write && (quick || profile || operations || contenders || cpuTime)) {
    throw new Error(
      '--write needs whole suites, timed by the clock: it takes --against, --checkout, --rounds and --warm-up.',
    );
  }
  if (!checkout && positionals.includes('framework-benchmark')) {
    throw new Error('The suite framework-benchmark needs --checkout, with a clone of krausest/js-framework-benchmark.');
  }
  if (against && !existsSync(against)) throw new Error(`--against names ${against}, which does not exist.`);
  const defaultSuites = quick ? ['table', 'graph', 'heap', 'size'] : choices.suites;
  return {
    suites: known('suites', positionals.length ? positionals : defaultSuites, choices)!,
    operations: known('operations', operations?.split(','), choices),
    contenders: known('contenders', contenders?.split(','), choices) ?? (quick ? ['knockout', 'southpaw'] : undefined),
    rounds: count('rounds', values.rounds, 1) ?? (quick ? 7 : 21),
    warmUp: count('warm-up', values['warm-up'], 0) ?? (quick ? 3 : 10),
    against: against && resolve(against),
    checkout: checkout && resolve(checkout),
    cpuTime,
    profile,
    write,
    help,
  };
}

export function chosenOperations(operations: string[], options: Options): string[] {
  return operations.filter((name) => options.operations?.includes(name) ?? true);
}

export function chosenContenders(contenders: Contender[], options: Options): Contender[] {
  const chosen = contenders.filter(({ id }) => options.contenders?.includes(id) ?? true);
  const southpaw = contenders.find(({ id }) => id === 'southpaw')!;
  if (options.against) chosen.push({ ...onBuild(southpaw, options.against), id: 'against', title: 'Other build' });
  return chosen;
}
