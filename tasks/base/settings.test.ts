import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { repository, scratchFolder } from '../../test/support/scratch';
import { proxiedPaths, readSetting, settingNames, unknownSettings } from './settings';

const projectWith = (southpaw, files = {}) =>
  scratchFolder({ 'package.json': JSON.stringify({ southpaw }), ...files }).project;

describe('settings', () => {
  it('have defaults, also without a package.json', () => {
    const { project } = scratchFolder();
    const values = ['base', 'entries', 'fallback', 'outDir', 'proxy'].map((name: any) => readSetting(project, name));
    expect(values).to.eql(['/', [], false, undefined, []]);
  });

  it('take variables from .env, .env.local and the environment, where a later one wins', () => {
    const proxy = { '/': 'http://$SHOP_HOST:${shop_port}/$$A$metadata', '/api/': '$SHOP_API' };
    const project = projectWith(
      { proxy, fallback: '$SHOP_FALLBACK' },
      {
        '.env': 'SHOP_HOST=localhost\nshop_port=1\nSHOP_API=x\nSHOP_FALLBACK=true',
        '.env.local': 'shop_port=2\nSHOP_API=y',
      },
    );
    process.env.SHOP_API = 'https://localhost:3';
    try {
      expect(readSetting(project, 'proxy')).to.eql([
        ['/api', 'https://localhost:3'],
        ['', 'http://localhost:2/$A$metadata'],
      ]);
    } finally {
      delete process.env.SHOP_API;
    }
    expect(readSetting(project, 'fallback')).to.equal(true);
  });

  it('miss a variable only when its own setting is read', () => {
    const project = projectWith({ proxy: { '/api/': '$SHOP_API' }, base: '/static' });
    expect(readSetting(project, 'base')).to.equal('/static/');
    expect(proxiedPaths(project)).to.eql(['/api']);
    expect(() => readSetting(project, 'proxy')).to.throw('The proxy setting names $SHOP_API, which is not set');
  });

  it('refuse a wrong value, and show a right one', () => {
    const wrong = {
      base: ['static', '//cdn/', '/a/../', 'https://example.com/', 1],
      entries: [[1], {}],
      fallback: ['yes'],
      outDir: ['', true],
      proxy: ['http://localhost', [], { api: 'http://localhost' }, { '/': 3000 }],
    };
    for (const [name, values] of Object.entries(wrong)) {
      for (const value of values)
        expect(() => readSetting(projectWith({ [name]: value }), name as any)).to.throw(`"southpaw": { "${name}": `);
    }
  });

  it('warn of a misspelt name', () => {
    expect(unknownSettings(projectWith({ outdir: 'a', base: '/' })).map(({ message }) => message)).to.eql([
      'southpaw.outdir is not a setting, and is ignored. The nearest is "outDir".',
    ]);
  });

  it('each have a row in the manual', () => {
    const page = readFileSync(path.join(repository, 'docs/settings.md'), 'utf8');
    expect(settingNames.filter((name) => !page.includes(`| \`${name}\` |`))).to.eql([]);
  });
});
