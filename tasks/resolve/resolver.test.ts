import { symlinkSync } from 'node:fs';
import { expect } from 'chai';
import { configured, failureOf } from '../../test/support/amd-app';
import { scratchFolder } from '../../test/support/scratch';
import { type Command, relativePath } from '../base/project';
import { Resolver } from '.';

async function open(names: string[], others = {}, command: Command = 'development') {
  const folder = scratchFolder({ ...Object.fromEntries(names.map((name) => [name, ''])), ...others });
  const resolver = await Resolver.open(folder.project, command);
  const at = (address) => {
    const target = resolver.address(address);
    const detail = target?.file ? relativePath(folder.root, target.file) : (target as any)?.id;
    return target && [target.kind, detail].filter(Boolean).join(' ');
  };
  return { folder, resolver, at };
}

describe('the resolver', () => {
  it('leads from an address to a file and its kind', async () => {
    const names = [
      'app/[id]/a.ts',
      'app/d/index.ts',
      'app/b.json',
      'app/t.scss',
      'app/#1%.svg',
      'public/.well-known/x',
    ];
    const { at } = await open(names, { 'package.json': '{ "dependencies": { "plot.js": "1" } }' });
    const expected = {
      'app/[id]/a.js': 'source app/[id]/a.ts',
      'app/[id]/a.ts': 'text app/[id]/a.ts',
      'app/[id]/a.ts.worker.js': 'worker app/[id]/a.ts',
      'app/d.js': 'forward app/d/index',
      'app/b.json': 'text app/b.json',
      'app/b.json.js': 'json app/b.json',
      'app/t.css': 'style app/t.scss',
      'app/#1%.svg': 'file app/#1%.svg',
      '.well-known/x': 'file public/.well-known/x',
      'knockout.js': 'runtime',
      'southpaw/router/index.js': 'forward southpaw/router',
      'jquery.js': 'package jquery',
      'plot.js': 'forward plot.js/index',
    };
    for (const [address, target] of Object.entries(expected)) expect(at(address), address).to.equal(target);
    expect(at('node_modules/bootstrap/dist/css/bootstrap.css')).to.match(/^file .*bootstrap\.css$/);
  });

  it('answers and lists nothing that is private or lies outside', async () => {
    const tests = ['app/a.spec.js', 'app/a.test.js', 'app/__tests__/a.js'];
    const hidden = [
      ...tests,
      'app/prod.env',
      'app/.env.local',
      'app/a.js.bak',
      'public/.env',
      'public/.git/HEAD',
      'secret/a.txt',
    ];
    const { folder, resolver, at } = await open([...hidden, 'app/lib/a.ts', 'app/types.d.ts', 'public/robots.txt']);
    symlinkSync(folder.path('secret'), folder.path('app/out'), 'junction');
    symlinkSync(folder.path('app/lib'), folder.path('app/in'), 'junction');
    symlinkSync(folder.path('app'), folder.path('app/lib/loop'), 'junction');
    const others = [
      'app/out/a.txt',
      'app/../secret/a.txt',
      'app//lib/a.js',
      'node_modules/bootstrap/package.json',
      'southpaw/e2e.js',
    ];
    for (const name of [...hidden, ...others]) expect(at(name.replace('public/', '')), name).to.equal(undefined);
    expect(resolver.addresses()).to.eql(['app/in/a.js', 'app/lib/a.js', 'robots.txt']);
    expect(resolver.import('text!../out/a.txt', folder.path('app/lib/a.ts')))
      .to.have.property('fault')
      .that.includes('link');

    const inTests = await open(tests, {}, 'test');
    for (const name of tests) expect(inTests.at(name)).to.equal(`source ${name}`);
  });

  it("follows the app's configuration, and keeps the kit's ids under a baseUrl", async () => {
    const config = configured({ baseUrl: 'app/src', paths: { widgets: '../vendor/widgets' } });
    const { folder, resolver, at } = await open(['app/src/a.ts', 'app/pages/b.ts', 'app/vendor/widgets/c.js'], config);
    expect(resolver.id('widgets/c').file).to.equal(folder.path('app/vendor/widgets/c.js'));
    expect(resolver.id('knockout').kind).to.equal('runtime');
    expect(['app/src/a.ts', 'app/pages/b.ts'].map((file) => resolver.idOf(folder.path(file)))).to.eql([
      'a',
      'app/pages/b',
    ]);
    expect(at('app/src/app/pages/b.js')).to.equal('source app/pages/b.ts');
    expect(at('app/src/app/src/a.js')).to.equal('forward a');
    expect(resolver.import('widgets/c', folder.path('app/src/a.ts'))).to.include({ id: 'widgets/c' });
  });

  it('takes the longest alias, and none that only leads to types', async () => {
    const paths = { '@/*': ['app/*'], '@/ui/*': ['app/widgets/*'], jquery: ['app/typings/jquery'], far: ['far'] };
    const { folder, resolver } = await open(['app/ui/a.ts', 'app/widgets/a.ts', 'app/typings/jquery.d.ts', 'far.ts'], {
      'tsconfig.json': '{ "extends": ["settings"] }',
      'node_modules/settings/tsconfig.json': JSON.stringify({ compilerOptions: { baseUrl: '${configDir}', paths } }),
    });
    const resolve = (specifier) => resolver.import(specifier, folder.path('app/a.ts'));
    expect(resolve('@/ui/a')).to.include({ id: 'app/widgets/a' });
    expect(resolve('jquery')).to.eql({ id: 'jquery' });
    expect(resolve('far')).to.have.property('fault').that.includes('outside app/');
  });

  it('says what is wrong with tsconfig.json', async () => {
    const failure = (text) => failureOf(open([], { 'tsconfig.json': text }));
    expect(await failure('{\n  "a" 1 }')).to.match(/^tsconfig\.json:2:7 The file is not valid JSON/);
    expect(await failure('{ "extends": "./none" }')).to.include('extends "./none", which is not there');
    expect(await failure('{ "extends": "./tsconfig.json" }')).to.include('extends itself');
    expect(await failure('{ "compilerOptions": { "paths": { "@/*": "app/*" } } }')).to.include('needs a list of paths');
  });
});
