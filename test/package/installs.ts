// `npm run test:installs`. Each test installs from scratch, which is too slow for `npm test`.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { scratchFolder } from '../support';
import { copyCheckout, newApp, node, npm, tarball, Tool } from './npm';
import { expectBuildToWork, expectShop, expectTestsToPass } from './shop';

/** Installs a package manager, and any Node that it needs, and gives it as a program on the PATH. */
async function install(program: string, ...packages: string[]): Promise<Tool> {
  const home = scratchFolder({ 'package.json': JSON.stringify({ allowScripts: { pnpm: true } }) });
  await npm.run(home.root, 'install', ...packages);
  const registry = (await npm.run(home.root, 'config', 'get', 'registry')).trim();
  const folder = home.path('node_modules/.bin');
  const env = { YARN_NPM_REGISTRY_SERVER: registry, YARN_ENABLE_IMMUTABLE_INSTALLS: 'false' };
  return new Tool([path.join(folder, program)], { folders: [folder], env });
}

const nodeAt = (version: string): string => `node-${process.platform}-${process.arch}@${version}`;

async function commitAll(folder: string): Promise<void> {
  const git = new Tool(['git', '-c', 'user.name=test', '-c', 'user.email=test@example.com']);
  await git.run(folder, 'init');
  await git.run(folder, 'add', '--all');
  await git.run(folder, 'commit', '--no-gpg-sign', '--no-verify', '--message', 'Copy the checkout');
}

async function gitUrl(): Promise<string> {
  const origin = scratchFolder().path('origin');
  copyCheckout(origin);
  await commitAll(origin);
  return `git+${pathToFileURL(origin)}`;
}

async function expectCommandsToWork(tool: Tool, app: string): Promise<void> {
  await expectShop(await tool.start(app));
  await expectTestsToPass(tool, app);
  await expectBuildToWork(tool, app);
}

describe('a new app', function () {
  this.timeout(1_800_000);

  const managers: [title: string, program: string, packages: string[], lock: string][] = [
    ['npm 10 on Node 20.19', 'npm', ['npm@10', nodeAt('20.19.0')], 'package-lock.json'],
    ['npm 11 on Node 22.13', 'npm', ['npm@11', nodeAt('22.13.0')], 'package-lock.json'],
    ['pnpm 10', 'pnpm', ['pnpm@10'], 'pnpm-lock.yaml'],
    ['pnpm 12', 'pnpm', ['pnpm@12'], 'pnpm-lock.yaml'],
    ['Yarn 1', 'yarn', ['yarn@1'], 'yarn.lock'],
    ['Yarn 4', 'yarn', ['@yarnpkg/cli-dist@4'], 'yarn.lock'],
  ];
  for (const [title, program, packages, lock] of managers) {
    it(`starts, tests and builds with ${title}`, async () => {
      const { file, checkout } = await tarball();
      const tool = await install(program, ...packages);
      const app = scratchFolder().path('shop');
      await node.run(checkout, 'tasks/generate/bin.js', 'new', app, '--from', file);
      // It runs no script before it has installed.
      if (title === 'Yarn 4') await tool.run(app, 'install');

      await expectCommandsToWork(tool, app);
      const locks = ['package-lock.json', 'pnpm-lock.yaml', 'yarn.lock'];
      expect(locks.filter((name) => existsSync(path.join(app, name)))).to.eql([lock]);
    });
  }

  it('comes from a git URL with npm 12 on Node 24, on the same files as the tarball holds', async () => {
    const url = await gitUrl();
    const tool = await install('npm', 'npm@12', nodeAt('24'));
    const app = await newApp(scratchFolder(), url, { tool, npxFlags: ['--allow-git=root'] });
    await expectCommandsToWork(tool, app);

    const { checkout, contents } = await tarball();
    for (const file of contents.filter((name) => !name.endsWith('.map'))) {
      const [installed, packed] = [path.join(app, 'node_modules/southpaw'), checkout].map((root) =>
        readFileSync(path.join(root, file)),
      );
      expect(installed.equals(packed), file).to.equal(true);
    }
  });

  it('comes through npx with the samples, whose tests pass', async () => {
    const app = await newApp(scratchFolder(), (await tarball()).file, { flags: ['--samples'] });
    expect(await npm.run(app, 'test')).to.contain('the gallery');
  });

  it('tells an older Node so in one line', async () => {
    const tool = await install('node', nodeAt('18'));
    const { checkout } = await tarball();
    for (const script of ['tasks/preflight.js', 'tasks/generate/bin.js', 'gulpfile.js']) {
      const { stderr } = await tool.run(checkout, script).catch((error) => error.cause);
      expect(stderr).to.match(/^This needs Node 20\.19\+, 22\.13\+ or 24\+, and you have 18\.[^\n]*\n$/);
    }
  });
});

describe('an adopted clone', function () {
  this.timeout(1_800_000);

  it("starts, builds and runs the app's tests alone, without the folders that the manual lets go", async () => {
    const clone = scratchFolder();
    copyCheckout(clone.root);
    await commitAll(clone.root);
    await npm.run(clone.root, 'run', 'adopt', 'Shop');
    for (const folder of ['bench', 'docs', 'editors', 'test']) clone.remove(folder);

    await expectShop(await npm.start(clone.root));
    const output = await npm.run(clone.root, 'test');
    expect(output).to.contain('Unit tests in app').and.not.contain('Unit tests in scripts');
    expect(await npm.run(clone.root, 'run', 'build')).to.contain('Scripts that index.html links');
  });
});
