import { existsSync } from 'node:fs';
import { expect } from 'chai';
import { scratchFolder } from '../../test/support/scratch';
import { writeSite } from './out-dir';
import { Output } from './output';

const appWith = (outDir, files = {}) =>
  scratchFolder({ 'package.json': JSON.stringify({ southpaw: { outDir } }), ...files });

function write(app, file) {
  const output = new Output();
  output.files.set(file, 'built');
  writeSite(app.project, output);
}

describe('outDir', () => {
  it("replaces the last build's files, and keeps what holds the folder in git", () => {
    const app = appWith('wwwroot\\static', { 'wwwroot/static/.gitignore': '*', 'wwwroot/site.css': 'own' });
    write(app, 'assets/a.js');
    write(app, 'assets/b.js');
    expect(existsSync(app.path('wwwroot/static/assets/a.js'))).to.equal(false);
    const left = ['static/assets/b.js', 'static/.gitignore', 'site.css'].map((file) => app.read(`wwwroot/${file}`));
    expect(left).to.eql(['built', '*', 'own']);
  });

  it('is refused, and left as it is, if it holds a file that no build wrote', () => {
    for (const other of ['site.css', '.htaccess', 'assets/upload.png']) {
      const app = appWith('out');
      write(app, 'assets/a.js');
      app.write({ [`out/${other}`]: 'own' });
      expect(() => write(app, 'assets/b.js')).to.throw(`no build wrote, and a build would delete them: ${other}.`);
      expect([app.read(`out/${other}`), app.read('out/assets/a.js')]).to.eql(['own', 'built']);
    }
  });

  it("is refused among the app's own files", () => {
    const causes = {
      '.': 'holds the app',
      '..': 'holds the app',
      'app/out': 'is in app/',
      'package.json': 'is a file',
    };
    for (const [outDir, cause] of Object.entries(causes)) expect(() => write(appWith(outDir), 'a.js')).to.throw(cause);
  });
});
