import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect } from 'chai';
import { defer } from '../../scripts/e2e/cleanup';
import { scratchFolder } from '../../test/support/scratch';
import { Output } from './output';

describe('writing dist/', () => {
  const released = { 'dist/.git/HEAD': 'main', 'dist/index.html': 'old', 'dist/assets/old.js': '', 'film.mp4': 'film' };
  const listing = (app) =>
    fs.readdirSync(app.path('dist'), { recursive: true }).map((name) => name.replaceAll('\\', '/'));

  function outputWith(film) {
    const output = new Output();
    output.files.set('assets/new.js', '').set('index.html', 'new');
    output.copies.set('media/film.mp4', film);
    return output;
  }

  function expectUntouched(app, output, cause) {
    const before = listing(app);
    expect(() => output.writeTo(app.path('dist'))).to.throw(`dist/ could not be written, and is as it was: ${cause}`);
    expect(listing(app)).to.have.members(before);
    expect(app.read('dist/index.html')).to.equal('old');
  }

  it('replaces all but .git', () => {
    const app = scratchFolder(released);
    outputWith(app.path('film.mp4')).writeTo(app.path('dist'));
    expect(listing(app)).to.have.members([
      '.git',
      '.git/HEAD',
      'assets',
      'assets/new.js',
      'index.html',
      'media',
      'media/film.mp4',
    ]);
    expect([app.read('dist/index.html'), app.read('dist/media/film.mp4')]).to.eql(['new', 'film']);
  });

  it('changes nothing when a file cannot be written', () => {
    const app = scratchFolder(released);
    expectUntouched(app, outputWith(app.path('gone.mp4')), 'ENOENT');
  });

  for (const failing of [1, 2, 3, 4, 5]) {
    it(`puts everything back when move ${failing} of 5 fails, as for a locked file`, () => {
      const app = scratchFolder(released);
      const { renameSync } = fs;
      let moves = 0;
      defer(() => (fs.renameSync = renameSync));
      fs.renameSync = (from, to) => {
        if (++moves === failing) throw new Error('EBUSY');
        renameSync(from, to);
      };
      expectUntouched(app, outputWith(app.path('film.mp4')), 'EBUSY');
    });
  }

  it('finishes when Ctrl+C comes between two moves, and then stops', function () {
    // Windows has no way to send a signal.
    if (process.platform === 'win32') this.skip();
    const app = scratchFolder(released);
    const script = `const fs = require('fs'), { renameSync } = fs;
      const output = new (require(${JSON.stringify(require.resolve('./output'))}).Output)();
      output.files.set('assets/new.js', '').set('index.html', 'new');
      fs.renameSync = (from, to) => (renameSync(from, to), process.kill(process.pid, 'SIGINT'));
      output.writeTo(${JSON.stringify(app.path('dist'))});`;
    expect(spawnSync(process.execPath, ['-r', require.resolve('../typescript'), '-e', script]).signal).to.equal(
      'SIGINT',
    );
    expect(listing(app)).to.have.members(['.git', '.git/HEAD', 'assets', 'assets/new.js', 'index.html']);
  });

  it('leaves no folder where there was none', () => {
    const app = scratchFolder();
    expect(() => outputWith(app.path('gone.mp4')).writeTo(app.path('dist'))).to.throw('ENOENT');
    expect(fs.existsSync(app.path('dist'))).to.equal(false);
  });
});
