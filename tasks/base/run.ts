import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { TaskError } from './problem';

/** Runs a Node program with this terminal as its own, and throws `failure` unless it succeeds. No shell is involved. */
export async function runNode(
  args: string[],
  cwd: string,
  failure: string,
  env: Record<string, string> = {},
): Promise<void> {
  const child = spawn(process.execPath, args, { cwd, stdio: 'inherit', env: { ...process.env, ...env } });
  const [code] = await once(child, 'exit');
  if (code !== 0) throw new TaskError(failure);
}
