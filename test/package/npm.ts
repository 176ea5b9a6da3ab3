import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { defer, shared } from '../support/cleanup';
import { repository, Scratch } from '../support/scratch';

const env = {
  // Without what `npm test` adds, which would let an app use the checkout's programs and settings.
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_)|npm_config_(local_)?prefix|INIT_CWD$)/i.test(name),
    ),
  ),
  PATH: process.env
    .PATH!.split(path.delimiter)
    .filter((folder) => !folder.startsWith(repository))
    .join(path.delimiter),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
};

/** Gives what the program printed, and throws if it fails. */
export async function run(cwd: string, program: string, ...args: string[]): Promise<string> {
  try {
    return (await promisify(execFile)(program, args, { cwd, env, maxBuffer: 1e8 })).stdout;
  } catch (error) {
    const { message, stdout } = error as Error & { stdout: string };
    throw new Error(`${message}\n${stdout}`, { cause: error });
  }
}

// On Windows npm is a batch file, which only a shell runs. Its script needs none.
const [npmProgram, ...npmArgs] = process.env.npm_execpath ? [process.execPath, process.env.npm_execpath] : ['npm'];
export const npm = (cwd: string, ...args: string[]): Promise<string> => run(cwd, npmProgram, ...npmArgs, ...args);

/** Runs `npx --package <source> southpaw new shop`, and gives the app's folder. */
export async function newApp(home: Scratch, source: string): Promise<string> {
  const npxCache = path.join((await npm(home.root, 'config', 'get', 'cache')).trim(), '_npx');
  defer(() => {
    for (const entry of existsSync(npxCache) ? readdirSync(npxCache) : []) {
      const file = path.join(npxCache, entry, 'package.json');
      if (existsSync(file) && readFileSync(file, 'utf8').includes(path.basename(home.root)))
        rmSync(path.dirname(file), { recursive: true });
    }
  });
  await npm(home.root, 'exec', '--yes', '--package', source, '--', 'southpaw', 'new', 'shop');
  return home.path('shop');
}

/** Runs `npm start` until the test ends. */
export async function start(cwd: string): Promise<{ url: string }> {
  const isWindows = process.platform === 'win32';
  const child = spawn(npmProgram, [...npmArgs, 'start', '--', '--no-check'], {
    cwd,
    env: { ...env, PORT: '0' },
    detached: !isWindows,
  });
  const closed = once(child, 'close');
  defer(async () => {
    if (child.exitCode !== null) return;
    if (isWindows) await run(cwd, 'taskkill', '/t', '/f', '/pid', `${child.pid}`);
    else process.kill(-child.pid!);
    await closed;
  });
  let output = '';
  return new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (data) => {
        const url = /running at (http:\S+\/)/.exec((output += data))?.[1];
        if (url) resolve({ url });
      });
    }
    void closed.then(() => reject(new Error(`npm start ended:\n${output}`)));
  });
}

/** The checkout as `npm pack` makes it, and the paths of the files inside. */
export const tarball = shared(async (deferToEnd) => {
  const { root } = new Scratch(deferToEnd);
  const report: { filename: string; files: { path: string }[] }[] = JSON.parse(
    await npm(repository, 'pack', '--json', '--pack-destination', root),
  );
  const [{ filename, files }] = Object.values(report);
  return { file: path.join(root, filename), contents: files.map((entry) => entry.path) };
});
