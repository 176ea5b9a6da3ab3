import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { defer } from '../../scripts/e2e/cleanup';
import { openProject, type Project } from '../../tasks/base/project';

/** Contents by path from the app's root. */
export type Files = Record<string, string | Uint8Array>;

export const repository = path.resolve(__dirname, '../..');

const forbiddenOnWindows = /[<>:"|?*]|[^./][. ](\/|$)|(^|\/)(con|prn|aux|nul|com\d|lpt\d)([./]|$)/i;

/** An app in a temporary folder, which uses this repository as its Southpaw package. */
export class Scratch {
  readonly root = realpathSync(mkdtempSync(path.join(tmpdir(), 'southpaw-')));
  readonly project: Project = openProject(this.root);

  constructor(deferRemoval = defer) {
    deferRemoval(() => rmSync(this.root, { recursive: true, force: true, maxRetries: 5 }));
  }

  path(file: string): string {
    return path.join(this.root, file);
  }

  read(file: string): string {
    return readFileSync(this.path(file), 'utf8');
  }

  write(files: Files): this {
    for (const [file, content] of Object.entries(files)) {
      if (forbiddenOnWindows.test(file)) throw new Error(`Windows cannot hold a file named ${file}.`);
      mkdirSync(path.dirname(this.path(file)), { recursive: true });
      writeFileSync(this.path(file), content);
    }
    return this;
  }

  remove(file: string): void {
    rmSync(this.path(file), { recursive: true });
  }

  /** Copies these files and folders of the repository, and makes its packages and types available. */
  copy(...files: string[]): this {
    for (const file of ['index.html', ...files])
      cpSync(path.join(repository, file), this.path(file), { recursive: true });
    symlinkSync(path.join(repository, 'node_modules'), this.path('node_modules'), 'junction');
    const tsconfig = {
      extends: path.join(repository, 'tsconfig.json'),
      include: ['app', `${repository}/scripts/**/*.d.ts`],
      exclude: ['**/*.test.ts', '**/*.e2e.ts'],
    };
    return this.write({ 'package.json': '{ "private": true }', 'tsconfig.json': JSON.stringify(tsconfig) });
  }
}

/** A folder with these files and nothing else. */
export function scratchFolder(files: Files = {}): Scratch {
  return new Scratch().write(files);
}

/** An app with the real index.html and start-up code, and only the given pages and components. */
export function scratchApp(files: Files = {}): Scratch {
  return new Scratch().copy('app/boot', 'app/styles').write(files);
}

/** The sample app's own entries. What someone adds beside them in a clone counts in no test of its links or size. */
const sampleEntries = {
  app: 'boot components pages shared styles',
  'app/components':
    'click-to-edit combo-box confirm-button data-table greeter modal-dialog nav-bar tabbed-navigation toast-list tree',
  'app/pages': 'docs home layout not-found samples settings',
  'app/pages/samples': 'board cart files table',
  'app/shared': 'reader search settings theme unique-id',
};

/** False in a clone that has deleted some of the samples. */
export const hasSamples = Object.entries(sampleEntries).every(([folder, names]) => {
  const place = path.join(repository, folder);
  const entries = existsSync(place) ? readdirSync(place).map((entry) => entry.split('.')[0]) : [];
  return names.split(' ').every((name) => entries.includes(name));
});

/** A copy of the whole sample app, with these files added or replaced. */
export function copyOfApp(files: Files = {}, deferRemoval = defer): Scratch {
  const app = new Scratch(deferRemoval).copy('app');
  for (const [folder, names] of Object.entries(sampleEntries)) {
    for (const entry of readdirSync(app.path(folder))) {
      if (!names.split(' ').includes(entry.split('.')[0])) app.remove(`${folder}/${entry}`);
    }
  }
  // These use the kit's own test helpers, which an app does not have.
  for (const file of readdirSync(app.path('app'), { recursive: true, encoding: 'utf8' })) {
    if (file.endsWith('.random.test.ts')) app.remove(`app/${file}`);
  }
  return app.write(files);
}
