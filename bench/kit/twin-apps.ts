import { cpSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { createApp } from '../../tasks/generate/app';
import { tarball } from '../../test/package/npm';
import { type Files, repository, type Scratch, scratchFolder } from '../../test/support/scratch';
import { benchFolder } from '../harness/contenders';
import { pageFiles } from './generated-app';

export interface App {
  root: string;
  /** Where its tool keeps what it has compiled. */
  cache: string;
}

const link = (target: string, place: string): void => symlinkSync(target, place, 'junction');

/**
 * One app twice over: made by `southpaw new` on the packed package, and for Vite. Both have the same pages, component,
 * style sheets and runtime, and find their other packages in this checkout.
 */
export async function twinApps(pages: number): Promise<Record<'southpaw' | 'vite', App>> {
  const home = scratchFolder();
  link(join(repository, 'node_modules'), home.path('node_modules'));
  const { checkout, contents, file } = await tarball();
  for (const name of ['southpaw', 'vite']) {
    const folder = home.path(`${name}-app`);
    createApp(checkout, folder, { from: file });
    for (const packed of contents) cpSync(join(checkout, packed), join(folder, 'node_modules/southpaw', packed));
    replacePages(home, `${name}-app`, pages);
  }
  moveToVite(home, 'vite-app');
  return {
    southpaw: { root: home.path('southpaw-app'), cache: home.path('southpaw-app/node_modules/.cache') },
    vite: { root: home.path('vite-app'), cache: home.path('vite-app/node_modules/.vite') },
  };
}

/** The kit's own imports `southpaw/i18n`, whose UMD file would bring Vite a second copy of the runtime. */
const greeter = `import ko from 'knockout';

export default class Greeter {
  readonly greeting;

  constructor({ name }: { name: () => string }) {
    this.greeting = ko.pureComputed(() => 'Hello, ' + name() + '!');
  }
}
`;

/** The ready components would have no counterpart under Vite, so only the one that the pages show is left. */
function replacePages(home: Scratch, app: string, pages: number): void {
  for (const folder of ['pages', 'shared']) home.remove(`${app}/app/${folder}`);
  for (const name of readdirSync(home.path(`${app}/app/components`))) {
    if (name !== 'greeter') home.remove(`${app}/app/components/${name}`);
  }
  home.write({ [`${app}/app/components/greeter/greeter.ts`]: greeter });
  for (let index = 0; index < pages; index++) {
    const files: Files = Object.assign({}, ...Object.values(pageFiles(index)));
    home.write(Object.fromEntries(Object.entries(files).map(([name, text]) => [`${app}/${name}`, text])));
  }
}

function moveToVite(home: Scratch, app: string): void {
  home.remove(`${app}/app/boot`);
  for (const name of readdirSync(home.path(`${app}/app/components/greeter`))) {
    if (/\.(test|e2e)\./.test(name)) home.remove(`${app}/app/components/greeter/${name}`);
  }
  cpSync(join(benchFolder, 'peers/vite-app'), home.path(app), { recursive: true });
  home.write({ [`${app}/package.json`]: JSON.stringify({ scripts: { start: 'vite', build: 'vite build' } }) });
  for (const name of ['vite', '.bin'])
    link(join(benchFolder, 'node_modules', name), home.path(`${app}/node_modules/${name}`));
}
