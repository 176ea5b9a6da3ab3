import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { defer, shared } from '../../scripts/e2e/cleanup';
import { repository, Scratch } from '../support/scratch';

/** Without what `npm test` adds, which would let an app use the checkout's programs and settings. */
const cleanEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_)|npm_config_((local_)?prefix|user_agent)|INIT_CWD$|MOCHA_|SOUTHPAW_)/i.test(name),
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

/** A program, with its first arguments and what it adds to the environment. */
export class Tool {
  private readonly env: NodeJS.ProcessEnv;

  constructor(
    private readonly command: string[],
    { folders = [], env = {} }: { folders?: string[]; env?: Record<string, string> } = {},
  ) {
    this.env = { ...cleanEnv, ...env, PATH: [...folders, cleanEnv.PATH].join(path.delimiter) };
  }

  /** Gives what the program printed, and throws if it fails. */
  async run(cwd: string, ...args: string[]): Promise<string> {
    const [program, ...first] = this.command;
    try {
      return (await promisify(execFile)(program, [...first, ...args], { cwd, env: this.env, maxBuffer: 1e8 })).stdout;
    } catch (error) {
      const { message, stdout } = error as Error & { stdout: string };
      throw new Error(`${message}\n${stdout}`, { cause: error });
    }
  }

  /** Runs the app's `start` script until the test ends. */
  start(cwd: string): Promise<{ url: string }> {
    const [program, ...first] = this.command;
    const isWindows = process.platform === 'win32';
    const child = spawn(program, [...first, 'start'], { cwd, env: { ...this.env, PORT: '0' }, detached: !isWindows });
    const closed = once(child, 'close');
    defer(async () => {
      if (child.exitCode !== null) return;
      if (isWindows) await new Tool(['taskkill']).run(cwd, '/t', '/f', '/pid', `${child.pid}`);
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
      void closed.then(() => reject(new Error(`The start script ended:\n${output}`)));
    });
  }
}

// On Windows npm is a batch file, which only a shell runs. Its script needs none.
const npmScript = /npm-cli\.js$/.test(process.env.npm_execpath ?? '') ? process.env.npm_execpath : undefined;
export const npm = new Tool(npmScript ? [process.execPath, npmScript] : ['npm']);
export const node = new Tool([process.execPath]);

/** Runs `npx --package <source> southpaw new shop`, and gives the app's folder. */
export async function newApp(
  home: Scratch,
  source: string,
  { tool = npm, npxFlags = [] as string[], flags = [] as string[] } = {},
): Promise<string> {
  const npxCache = path.join((await npm.run(home.root, 'config', 'get', 'cache')).trim(), '_npx');
  defer(() => {
    for (const entry of existsSync(npxCache) ? readdirSync(npxCache) : []) {
      const file = path.join(npxCache, entry, 'package.json');
      if (existsSync(file) && readFileSync(file, 'utf8').includes(path.basename(path.dirname(source))))
        rmSync(path.dirname(file), { recursive: true });
    }
  });
  await tool.run(
    home.root,
    'exec',
    '--yes',
    ...npxFlags,
    '--package',
    source,
    '--',
    'southpaw',
    'new',
    'shop',
    ...flags,
  );
  return home.path('shop');
}

/** Copies the repository's files into `folder`, without what is built or installed. */
export function copyCheckout(folder: string): void {
  const left = ['.git', '.build', 'coverage', 'dist', 'lib', 'node_modules'];
  cpSync(repository, folder, { recursive: true, filter: (file) => !left.includes(path.basename(file)) });
}

/** What `npm pack` makes, with the paths of the files inside. It packs a copy, as other tests are reading lib/. */
export const tarball = shared(async (deferToEnd) => {
  const { root } = new Scratch(deferToEnd);
  copyCheckout(root);
  symlinkSync(path.join(repository, 'node_modules'), path.join(root, 'node_modules'), 'junction');
  const report: { filename: string; files: { path: string }[] }[] = JSON.parse(await npm.run(root, 'pack', '--json'));
  const [{ filename, files }] = Object.values(report);
  return { checkout: root, file: path.join(root, filename), contents: files.map((entry) => entry.path) };
});
