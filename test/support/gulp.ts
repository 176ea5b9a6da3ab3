import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { defer } from '../../scripts/e2e/cleanup';
import { repository } from './scratch';
import { until } from '../../scripts/e2e/until';

export interface Task {
  /** All that it has printed so far. */
  output(): string;
  waitFor(pattern: RegExp): Promise<RegExpExecArray>;
  exited: Promise<number | null>;
  stop(): Promise<void>;
}

export interface TaskOptions {
  env?: Record<string, string>;
  deferStop?: typeof defer;
}

/** Runs the real gulp task in an app's folder, as a process of its own. */
export function runGulp(
  { root }: { root: string },
  args: string[],
  { env, deferStop = defer }: TaskOptions = {},
): Task {
  const gulp = [
    path.join(repository, 'node_modules/gulp/bin/gulp.js'),
    '--gulpfile',
    path.join(repository, 'gulpfile.js'),
    '--cwd',
    root,
  ];
  const child = spawn(process.execPath, [...gulp, ...args], { cwd: root, env: { ...process.env, ...env } });
  let output = '';
  let isRunning = true;
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (data) => (output += stripVTControlCharacters(String(data))));
  const exited = once(child, 'close').then(([code]) => {
    isRunning = false;
    return code as number | null;
  });

  const stop = async (): Promise<void> => {
    child.kill();
    await exited;
  };
  deferStop(stop);

  const waitFor = async (pattern: RegExp): Promise<RegExpExecArray> => {
    await until(
      () => pattern.test(output) || !isRunning,
      () => `${pattern} in:\n${output}`,
    );
    const match = pattern.exec(output);
    if (!match) throw new Error(`gulp ${args.join(' ')} ended without printing ${pattern}:\n${output}`);
    return match;
  };
  return { output: () => output, waitFor, exited, stop };
}
