import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect } from 'chai';
import { isRepository, openProject } from '../base/project';
import { discover } from '../discover';
import { adopt } from './adopt';

const { kit } = openProject();
const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];

function folder(root: string) {
  const at = (file: string) => path.join(root, file);
  const git = (...args: string[]) => execFileSync('git', [...identity, ...args], { cwd: root, encoding: 'utf8' });
  const read = (file: string) => readFileSync(at(file), 'utf8');
  return {
    ...{ root, kit: root, isKit: true, at, git, read },
    write(file: string, text: string) {
      mkdirSync(path.dirname(at(file)), { recursive: true });
      writeFileSync(at(file), text);
    },
    commit: () => git('add', '--all') + git('commit', '-q', '--no-verify', '-m', 'Change'),
  };
}

// An adopted clone has no samples left to adopt.
(isRepository(openProject()) ? describe : describe.skip)('adopting a clone', () => {
  let scratch: string;
  let upstream: ReturnType<typeof folder>;
  let clone: ReturnType<typeof folder>;

  before(() => {
    scratch = mkdtempSync(path.join(tmpdir(), 'southpaw-adopt-'));
    upstream = folder(path.join(scratch, 'upstream'));
    for (const file of ['app', 'index.html', 'package.json', 'package-lock.json', '.gitattributes'])
      cpSync(path.join(kit, file), upstream.at(file), { recursive: true });
    upstream.git('init', '-q', '--initial-branch=main');
    upstream.commit();
  });
  beforeEach(() => {
    clone = folder(mkdtempSync(path.join(scratch, 'clone-')));
    clone.git('clone', '-q', '--origin=southpaw', upstream.root, '.');
  });
  after(() => rmSync(scratch, { recursive: true, force: true }));

  it('sets the name in all four places, and removes the samples but not the pages of its owner', () => {
    clone.write('app/pages/orders/orders.html', '<h1>Orders</h1>');
    clone.commit();
    adopt(clone, 'Shop');
    expect(JSON.parse(clone.read('package.json')).name).to.equal('shop');
    expect(JSON.parse(clone.read('package-lock.json')).packages[''].name).to.equal('shop');
    expect(clone.read('index.html')).to.contain('<title>Shop</title>');
    expect(clone.read('app/pages/layout.html')).to.contain("brand: 'Shop'");
    expect(clone.read('app/shared/settings.ts')).to.contain("'shop.settings'");
    expect(clone.read('app/pages/home/home.html')).to.contain('Welcome to Shop');
    const { manifest, problems } = discover(clone.root);
    expect(problems).to.eql([]);
    expect(manifest.pages.map((page) => page.path)).to.have.members(['/', '/not-found', '/orders']);
    expect(() => adopt(clone, 'Other')).to.throw('This is an app already');
  });

  it('keeps the samples when asked, and any name as text', () => {
    adopt(clone, `Müller's "$&" <Shop>`, { samples: true });
    expect(existsSync(clone.at('app/pages/samples'))).to.equal(true);
    expect(JSON.parse(clone.read('package.json')).name).to.equal('muller-s-shop');
    expect(clone.read('index.html')).to.contain(`<title>Müller's &quot;$&amp;&quot; &lt;Shop></title>`);
    expect(clone.read('app/pages/layout.html')).to.contain(`brand: 'Müller\\'s &quot;$&amp;&quot; &lt;Shop>'`);
  });

  it('refuses a name that is none, uncommitted changes and a folder that git does not hold', () => {
    expect(() => adopt(clone, ' - ')).to.throw('no letter or digit');
    expect(() => adopt(clone, 'SouthPaw')).to.throw('name of the kit');
    clone.write('app/pages/samples/notes.txt', 'mine');
    expect(() => adopt(clone, 'Shop')).to.throw(/uncommitted changes.*samples\/notes\.txt/s);
    expect(clone.git('status', '--short').trim()).to.equal('?? app/pages/samples/notes.txt');
    rmSync(clone.at('.git'), { recursive: true });
    expect(() => adopt(clone, 'Shop')).to.throw('needs a git repository');
  });

  it("takes a later release by the manual's commands", () => {
    adopt(clone, 'Shop');
    clone.commit();
    const pages = () => readdirSync(clone.at('app/pages'), { recursive: true }).sort();
    const [pagesBefore, home] = [pages(), clone.read('app/pages/home/home.html')];

    const { version } = JSON.parse(upstream.read('package.json'));
    for (const file of ['package.json', 'package-lock.json'])
      upstream.write(file, upstream.read(file).replaceAll(`"version": "${version}"`, '"version": "9.0.0"'));
    for (const file of ['pages/home/home.html', 'pages/docs/docs.html', 'components/tree/tree.html'])
      upstream.write(`app/${file}`, '<p>Newer</p>');
    upstream.write('app/pages/samples/chart/chart.html', '<h1>Chart</h1>');
    upstream.commit();

    const manual = readFileSync(path.join(kit, 'docs/package.md'), 'utf8');
    const commands = manual.split('### Take a later release')[1].split('```')[1].trim().split('\n').slice(1);
    for (const command of commands)
      spawnSync('git', [...identity, ...command.split(' ').slice(1)], { cwd: clone.root });

    expect(clone.git('diff', '--name-only', '--diff-filter=U')).to.equal('');
    expect(JSON.parse(clone.read('package.json'))).to.include({ name: 'shop', version: '9.0.0' });
    expect(clone.read('app/components/tree/tree.html')).to.equal('<p>Newer</p>');
    expect([pages(), clone.read('app/pages/home/home.html')]).to.eql([pagesBefore, home]);
  });
});
