import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect } from 'chai';
import { listFiles } from '../base/files';
import { openProject } from '../base/project';
import { discover } from '../discover';
import { createApp } from './app';
import { addComponent, addPage } from './folder';
import { anchorSpec, originOf } from './origin';

const { kit } = openProject();
let root: string;

const tree = () => readdirSync(root, { recursive: true }).sort();
const read = (file: string) => readFileSync(path.join(root, file), 'utf8');
function write(file: string, content = '') {
  mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
  writeFileSync(path.join(root, file), content);
}

function expectRefusal(action: () => unknown, message: string) {
  const before = tree();
  expect(action).to.throw(message);
  expect(tree()).to.deep.equal(before);
}

describe('the command line', () => {
  beforeEach(() => (root = mkdtempSync(path.join(tmpdir(), 'southpaw-generate-'))));
  afterEach(() => rmSync(root, { recursive: true }));

  const southpaw = (...args: string[]) =>
    spawnSync(process.execPath, [path.join(__dirname, 'bin.js'), ...args], { cwd: root, encoding: 'utf8' });

  it('answers --help and --version', () => {
    expect(southpaw('--help'))
      .to.include({ status: 0 })
      .and.have.property('stdout')
      .that.contains('southpaw new <folder>');
    const { version } = JSON.parse(readFileSync(path.join(kit, 'package.json'), 'utf8'));
    expect(southpaw('--version')).to.include({ status: 0, stdout: `${version}\n` });
  });

  it('fails with a message and no stack for wrong arguments', () => {
    const cases = {
      '--nope': 'Unknown option',
      make: 'no command "make"',
      new: 'takes one folder',
      'generate view x': 'Give a kind',
    };
    for (const [line, message] of Object.entries(cases)) {
      const { status, stderr } = southpaw(...line.split(' '));
      expect(status).to.equal(1);
      expect(stderr)
        .to.contain(message)
        .and.not.match(/^\s+at /m);
    }
  });

  describe('the generators', () => {
    beforeEach(() => write('app/pages/users/[id]/id.html', 'mine'));

    it('write a template, a view model and a test that discovery finds', () => {
      expect(addPage(root, 'users').files).to.deep.equal(
        ['html', 'ts', 'test.ts'].map((end) => `app/pages/users/users.${end}`),
      );
      for (const route of ['home', 'files/[...path]/', 'a\\[[tab]]', 'café']) addPage(root, route);
      for (const name of ['user-card', 'forms/date-field']) addComponent(root, name);
      const { manifest, problems } = discover(root);
      expect(problems).to.deep.equal([]);
      expect(manifest.pages.map((page) => page.path)).to.have.members([
        '/',
        '/users',
        '/users/[id]',
        '/files/[...path]',
        '/a/[[tab]]',
        '/café',
      ]);
      expect(manifest.components).to.include.keys('user-card', 'date-field');
    });

    it('never overwrite', () => {
      write('app/components/old/old.js');
      write('app/pages/tested/tested.test.ts');
      expectRefusal(() => addPage(root, 'users/[id]'), 'app/pages/users/[id]/id.html already exists');
      expectRefusal(() => addPage(root, 'tested'), 'tested.test.ts already exists');
      expectRefusal(() => addComponent(root, 'old'), 'old.js already exists');
      expect(read('app/pages/users/[id]/id.html')).to.equal('mine');
    });

    it('refuse a name that leaves app/', () => {
      for (const name of ['../x', '../../x', 'a/../../../x', '..\\x', path.join(root, 'x'), 'C:\\x']) {
        for (const add of [addPage, addComponent]) expectRefusal(() => add(root, name), 'would lead out');
      }
      mkdirSync(path.join(root, 'outside'));
      symlinkSync(path.join(root, 'outside'), path.join(root, 'app/pages/linked'), 'junction');
      expectRefusal(() => addPage(root, 'linked/x'), 'symbolic link');
    });

    it('refuse a bad name, and say why', () => {
      for (const name of ['', 'a b', "a'b", '[id', '[]', 'a//b', '_private', 'x.js']) {
        expectRefusal(() => addPage(root, name), 'cannot be part of a route');
      }
      for (const name of ['.git', 'x.bak', 'x.test']) expectRefusal(() => addPage(root, name), 'passed over');
      for (const name of ['con', '[nul]', 'x.']) expectRefusal(() => addPage(root, name), 'Windows');
      expectRefusal(() => addComponent(root, 'UserCard'), 'as in user-card');
      expectRefusal(() => addComponent(root, 'button'), "HTML's own <button>");
      expectRefusal(() => addComponent(root, 'a b/card'), 'cannot name a folder');
    });

    it('refuse a folder that clashes with another, and leave nothing behind', () => {
      write('app/components/forms/field/field.html');
      expectRefusal(() => addPage(root, 'users/[name]'), 'both claim the route');
      expectRefusal(() => addPage(root, 'Users/new'), 'case');
      expectRefusal(() => addPage(root, '[...all]/edit'), 'can never be reached');
      expectRefusal(() => addComponent(root, 'field'), 'both claim <field>');
    });

    it('work beside a fault elsewhere, but not outside an app', () => {
      write('app/pages/broken/wrong.html');
      expect(addPage(root, 'fine').usage).to.contain('#/fine');
      expectRefusal(() => addPage(path.join(root, 'app'), 'x'), 'There is no app/');
    });
  });

  describe('a new app', () => {
    it('starts small, under its own name, and lists what it imports', () => {
      createApp(kit, path.join(root, 'my-shop'), { from: 'git+https://example.com/southpaw.git#v1' });
      const pages = discover(path.join(root, 'my-shop')).manifest.pages.map((page) => page.path);
      expect(pages.filter((page) => page !== '/not-found')).to.eql(['/']);
      expect(read('my-shop/index.html')).to.contain('<title>My Shop</title>');
      expect(read('my-shop/app/pages/layout.html')).to.contain("brand: 'My Shop'");
      expect(read('my-shop/app/shared/settings.ts')).to.contain("'my-shop.settings'");
      const mentions = listFiles(path.join(root, 'my-shop/app')).filter(
        (file) => !file.endsWith('.css') && /Southpaw|southpaw\./.test(readFileSync(file, 'utf8')),
      );
      expect(mentions).to.eql([]);

      const { name, dependencies } = JSON.parse(read('my-shop/package.json'));
      expect(name).to.equal('my-shop');
      expect(dependencies).to.include({ southpaw: 'git+https://example.com/southpaw.git#v1' });
      expect(dependencies).to.include.keys('gulp', 'bootstrap').and.not.include.keys('rollup');
    });

    it('gets every page of the kit with --samples', () => {
      expect(southpaw('new', 'shop', '--samples').status).to.equal(0);
      expect(discover(path.join(root, 'shop')).manifest.pages).to.eql(discover(kit).manifest.pages);
    });

    it('lets npm fetch and build the package only where it comes from git', () => {
      const url = 'git+https://example.com/southpaw.git';
      createApp(kit, path.join(root, 'a'), { from: url });
      expect(read('a/.npmrc')).to.contain('allow-git=root');
      expect(JSON.parse(read('a/package.json')).allowScripts).to.include({ [url]: true });

      createApp(kit, path.join(root, 'b'), { from: 'southpaw.tgz' });
      expect(existsSync(path.join(root, 'b/.npmrc'))).to.equal(false);
      expect(Object.values(JSON.parse(read('b/package.json')).allowScripts)).to.not.include(true);
    });

    it('goes only into a new or empty folder with a usable name', () => {
      write('taken/notes.txt');
      write('file');
      for (const name of ['taken', 'file'])
        expectRefusal(() => createApp(kit, path.join(root, name)), 'already exists');
      for (const name of ['my app', '<b>', 'southpaw'])
        expectRefusal(() => createApp(kit, path.join(root, name)), 'cannot name an app');
      write('cloned/.git/HEAD');
      createApp(kit, path.join(root, 'cloned'));
      expect(read('cloned/README.md')).to.match(/^# Cloned\n/);
    });

    it('depends on the place that the package came from', () => {
      const absolute = (file: string) => `file:${path.join(root, file).replaceAll(path.sep, '/')}`;
      write('cache/package.json', JSON.stringify({ dependencies: { southpaw: 'file:../kit.tgz' } }));
      expect(originOf(path.join(root, 'cache/node_modules/southpaw'))).to.equal(absolute('kit.tgz'));
      expect(originOf(path.join(root, 'checkout'))).to.equal(absolute('checkout'));
      expect(anchorSpec('kit.tgz', root)).to.equal(absolute('kit.tgz'));
      for (const spec of [
        'github:me/kit#v1',
        'me/kit',
        'git+file:///kit',
        'git@example.com:me/kit.git',
        'https://example.com/kit.tgz',
      ]) {
        expect(anchorSpec(spec, root)).to.equal(spec);
      }
    });
  });
});
