import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { listFiles } from '../base/files';
import { TaskError } from '../base/problem';
import { isInside, relativePath } from '../base/project';
import { readJson } from '../base/read-text';
import { titleOf, withName } from './naming';
import { anchorSpec, isGitSpec, originOf } from './origin';
import { appPackage } from './package-json';
import { homePage, logo } from './starter';
import { type Files, writeNew } from './write';

export interface AppOptions {
  /** Where the app installs southpaw from, if not where this copy came from. */
  from?: string;
  /** Adds the sample pages and the gallery. */
  samples?: boolean;
}

/** The pages that an app with no samples leaves out: all that a clone may hold but the not-found page. */
const pages = /^app\/pages\/(?!not-found\/)[^/]+\//;

/** The components' random tests need the kit's own test support. */
const isKitTest = (file: string): boolean => file.endsWith('.random.test.ts');

/** Each package manager ignores the files of the others. */
const installerSettings = ['pnpm-workspace.yaml', '.yarnrc', '.yarnrc.yml'];
const allowGit = '# southpaw comes from git, which npm 12 refuses by default.\nallow-git=root\n';

const ignored = ['node_modules/', '/dist/', '/.build/', '/.yarn/', '.env*.local'];

/** Makes an app from the kit's own files, and gives the spec that it installs southpaw from. */
export function createApp(kit: string, folder: string, { from, samples = false }: AppOptions = {}): string {
  const name = path.basename(folder);
  assertUsable(kit, folder, name);
  const origin = from ? anchorSpec(from, process.cwd()) : originOf(kit);
  const title = titleOf(name);
  const read = (file: string): string => readFileSync(path.join(kit, file), 'utf8');

  const copied = listFiles(path.join(kit, 'app'))
    .map((file) => relativePath(kit, file))
    .filter((file) => !isKitTest(file) && (samples || !pages.test(file)));
  const renamed = (file: string): string | Buffer =>
    /\.(ts|html)$/.test(file) ? withName(read(file), { id: name, title }) : readFileSync(path.join(kit, file));

  const files: Files = {
    ...Object.fromEntries(copied.map((file) => [file, renamed(file)])),
    ...(!samples && homePage(title)),
    'app/styles/logo.svg': logo(title),
    'index.html': renamed('index.html'),
    'gulpfile.js': read('gulpfile.js').replace("'./tasks'", "'southpaw/tasks'"),
    'karma.conf.js': read('karma.conf.js').replace("'./tasks/karma'", "'southpaw/karma'"),
    // A copy, as it runs before the package is installed.
    'preflight.js': read('tasks/preflight.js'),
    'README.md': read('tasks/generate/app-readme.md').replace('APP_NAME', title),
    '.github/workflows/ci.yml': read('.github/workflows/ci.yml').replace('sh .ci/run', 'npm test'),
    'tsconfig.json': asJson(appTsconfig(kit)),
    '.gitignore': `${ignored.join('\n')}\n`,
    ...Object.fromEntries(installerSettings.map((file) => [file, read(file)])),
    ...(isGitSpec(origin) && { '.npmrc': allowGit }),
  };
  writeNew(folder, { ...files, 'package.json': asJson(appPackage(kit, name, origin, files)) });
  return origin;
}

function assertUsable(kit: string, folder: string, name: string): void {
  if (!/^[a-z0-9][\w.-]{0,213}$/i.test(name) || /^(southpaw|node_modules)$/i.test(name)) {
    throw new TaskError(
      `${JSON.stringify(name)} cannot name an app, which is an npm package. Start with a letter or digit, ` +
        'use only those, "-", "_" and ".", and avoid "southpaw" and "node_modules".',
    );
  }
  if (isInside(path.join(kit, 'app'), folder))
    throw new TaskError(`${folder} lies in the app/ that is copied. Choose another place.`);
  // A fresh clone of an empty repository counts as empty.
  const isFree = (): boolean =>
    statSync(folder).isDirectory() && readdirSync(folder).every((entry) => /^\.(git|DS_Store)$/.test(entry));
  if (existsSync(folder) && !isFree()) {
    throw new TaskError(
      `${folder} already exists and is not an empty folder, so nothing was written. Choose another name.`,
    );
  }
}

/** The kit's settings, with the types of the built package in place of its source. */
function appTsconfig(kit: string): object {
  const { compilerOptions, exclude } = readJson(path.join(kit, 'tsconfig.json'), kit);
  return {
    compilerOptions: {
      ...(compilerOptions as object),
      types: ['southpaw/modules'],
      paths: { knockout: ['./node_modules/southpaw/lib/knockout.d.ts'] },
    },
    include: ['app'],
    exclude,
  };
}

const asJson = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;
