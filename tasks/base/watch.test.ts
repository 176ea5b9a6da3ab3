import fs, { renameSync } from 'node:fs';
import { expect } from 'chai';
import { defer } from '../../scripts/e2e/cleanup';
import { until } from '../../scripts/e2e/until';
import { scratchFolder } from '../../test/support/scratch';
import { relativePath } from './project';
import { Watcher } from './watch';

function watchingWith(options, files, ...places) {
  const app = scratchFolder(files);
  const seen = new Set();
  const watcher = new Watcher((paths) => paths.forEach((file) => seen.add(relativePath(app.root, file))), options);
  watcher.add(
    app.root,
    places.map((place) => app.path(place)),
  );
  defer(() => watcher.close());
  /** Does something, and gives all that was reported by the time that `last` was. */
  const after = async (action, last) => {
    seen.clear();
    action();
    await until(
      () => seen.has(last),
      () => [...seen].join(),
    );
    return [...seen].sort();
  };
  return { app, after, saving: (file) => after(() => app.write({ [file]: `${Math.random()}` }), file) };
}

const watching = (files, ...places) => watchingWith({}, files, ...places);

describe('the watcher', () => {
  it('lets a folder with folders in it be renamed, and follows it', async () => {
    const { app, after, saving } = watching({ 'app/a/b/c/d.ts': '' }, 'app');
    const renamed = await after(() => renameSync(app.path('app/a'), app.path('app/z')), 'app/z/b/c/d.ts');
    expect(renamed).to.eql(['app/a/b/c/d.ts', 'app/z/b/c/d.ts']);
    await saving('app/z/b/c/d.ts');
  });

  it('polls a disk that sends no events', async () => {
    const { watch } = fs;
    defer(() => (fs.watch = watch));
    fs.watch = (folder) => watch(folder);
    const { app, after } = watchingWith(
      { poll: true },
      { 'app/a/b.ts': '', 'app/c.ts': '', 'app/d.ts': '' },
      'app',
      '.env',
    );
    const edit = () => app.write({ 'app/a/b.ts': '1', '.env': '', 'other.ts': '' }).remove('app/c.ts');
    expect(await after(edit, '.env')).to.eql(['.env', 'app/a/b.ts', 'app/c.ts']);
    expect(await after(() => app.write({ 'app/e/f.ts': '' }), 'app/e/f.ts')).to.eql(['app/e/f.ts']);
  });

  it('reports what changed, and nothing that is stray, installed or elsewhere', async () => {
    const { app, after } = watching({ 'app/a.ts': '', 'app/b.ts': '', 'other.ts': '' }, 'app', '.env');
    const files = { 'app/a.ts~': '', 'app/node_modules/a.js': '', 'other.ts': '1', '.env': '', 'app/a.ts': '1' };
    expect(await after(() => app.write(files), 'app/a.ts')).to.eql(['.env', 'app/a.ts']);
  });

  for (const gone of ['app/a/b/c.ts', 'app/a/b', 'app/a', 'app']) {
    it(`follows ${gone} when it is deleted and put back, at once or later`, async () => {
      const file = 'app/a/b/c.ts';
      const { app, after, saving } = watching({ [file]: '' }, 'app');
      await after(() => [app.remove(gone), app.write({ [file]: 'at once' })], file);
      await saving(file);
      await after(() => app.remove(gone), file);
      await saving(file);
      await saving(file);
      await saving('app/a/b/new.ts');
    });
  }

  it('follows a folder that is moved into the place of another, and lets the old one go', async () => {
    const { app, after, saving } = watching({ 'app/a/old.ts': '', 'next/new.ts': '' }, 'app');
    const exchange = () => [
      renameSync(app.path('app/a'), app.path('last')),
      renameSync(app.path('next'), app.path('app/a')),
    ];
    expect(await after(exchange, 'app/a/new.ts')).to.eql(['app/a/new.ts', 'app/a/old.ts']);
    app.write({ 'last/old.ts': '1' });
    expect(await saving('app/a/new.ts')).to.eql(['app/a/new.ts']);
  });

  it('follows a place that does not exist yet, and a single file whose folder is made anew', async () => {
    const { app, after, saving } = watching({ 'tax/dist/a.js': '' }, 'public', 'tax/dist/a.js');
    await saving('public/deep/robots.txt');
    await after(() => app.remove('tax/dist'), 'tax/dist/a.js');
    app.write({ 'tax/dist/other.js': '' });
    expect(await saving('tax/dist/a.js')).to.eql(['tax/dist/a.js']);
  });
});
