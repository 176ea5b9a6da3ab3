import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { serveSite } from '../../tasks/bundle/static-site';
import { scratchFolder, serve, until, visit } from '../support';
import { repository } from '../support/scratch';
import { newApp, npm, run, start, tarball } from './npm';

async function expectBasePages(site: { url: string }): Promise<void> {
  const { page } = await visit(site);
  for (const name of ['Docs', 'Settings', 'Home']) {
    await page.getByRole('navigation').getByRole('link', { name, exact: true }).first().click();
    await until(async () => (await page.locator('nav [aria-current=page]').allTextContents()).includes(name));
    await page.locator('h1').waitFor();
  }
  expect(await page.locator('a[href^="#/samples"]').count()).to.equal(0);
}

async function expectBuildToWork(app: string): Promise<void> {
  await npm(app, 'run', 'build');
  const files = serveSite(path.join(app, 'dist'));
  await expectBasePages(
    await serve((request, response) => files(request, response, () => response.writeHead(404).end())),
  );
}

const dependencyOf = (app: string) =>
  JSON.parse(readFileSync(path.join(app, 'package.json'), 'utf8')).dependencies.southpaw;

describe('southpaw new', function () {
  // Each test installs an app from scratch.
  this.timeout(900_000);

  it('makes an app from a tarball that starts, generates, tests and builds', async () => {
    const { file } = await tarball();
    const app = await newApp(scratchFolder(), file);
    expect(dependencyOf(app)).to.equal(`file:${file.replaceAll(path.sep, '/')}`);
    expect(readdirSync(app)).to.have.members(
      '.gitignore README.md app gulpfile.js index.html karma.conf.js package.json tsconfig.json'.split(' '),
    );
    expect(existsSync(path.join(app, 'app/pages/samples'))).to.equal(false);

    const site = await start(app);
    await expectBasePages(site);
    for (const page of ['orders', 'users/[id]', '2026/[[user-id]]/[...title]'])
      await npm(app, 'run', 'new', 'page', page);
    await npm(app, 'run', 'new', 'component', 'user-card');
    const { page } = await visit(site, '#/users/42');
    await page.getByText('id: 42').waitFor();

    expect(await npm(app, 'test')).to.match(/Executed (\d+) of \1 .*SUCCESS/);
    await expectBuildToWork(app);

    rmSync(path.join(app, 'node_modules/southpaw/lib'), { recursive: true });
    const failure = await npm(app, 'run', 'build').catch((error) => error.message);
    expect(failure).to.contain('--ignore-scripts');
  });

  it('makes an app from a git URL that starts, on the same files as the tarball holds', async () => {
    const home = scratchFolder();
    const origin = home.path('origin');
    const built = ['.git', '.build', 'coverage', 'dist', 'lib', 'node_modules', 'bench'].map((name) =>
      path.join(repository, name),
    );
    cpSync(repository, origin, { recursive: true, filter: (file) => !built.includes(file) });
    const git = (...args: string[]) =>
      run(origin, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args);
    await git('init');
    await git('add', '--all');
    await git('commit', '--no-gpg-sign', '--no-verify', '--message', 'Copy the checkout');

    const url = `git+${pathToFileURL(origin)}`;
    const app = await newApp(home, url);
    expect(dependencyOf(app)).to.equal(url);
    await expectBasePages(await start(app));

    // With these equal, the test above speaks for `npm test` and `npm run build` here too.
    for (const file of (await tarball()).contents.filter((name) => !name.endsWith('.map'))) {
      const [installed, packed] = [path.join(app, 'node_modules/southpaw'), repository].map((root) =>
        readFileSync(path.join(root, file)),
      );
      expect(installed.equals(packed), file).to.equal(true);
    }
  });
});
