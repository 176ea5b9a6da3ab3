import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { gzippedSize } from '../tasks/bundle/sizes';
import { repository } from './support';
import { builtRuntime, openRuntimePage } from './support/runtime-page';

const markup = '<p data-bind="text: 6 * 7"></p>';

describe('the runtime loads', () => {
  it('in at most 46 kB, gzipped', async () => {
    await builtRuntime();
    expect(gzippedSize(readFileSync(path.join(repository, 'lib/knockout.js')))).to.be.at.most(46_000);
  });

  for (const file of ['lib/knockout.js', 'lib/knockout.debug.js']) {
    it(`as the one global ko, from ${file}`, async () => {
      const { result } = await openRuntimePage({ markup: `${markup}<iframe></iframe>`, scripts: [file] }, (ko: any) => {
        ko.applyBindings({});
        return [
          document.body.firstChild.textContent,
          Object.keys(window).filter((name) => !(name in frames[0]) && name !== '0'),
        ];
      });
      expect(result).to.eql(['42', ['ko']]);
    });

    it(`with the methods that the browser calls under their own names, from ${file}`, async () => {
      const { result } = await openRuntimePage({ markup, scripts: [file] }, (ko: any) => {
        const heard = [];
        for (const name of ['first', 'second'])
          ko.utils.registerEventHandler(document.body, 'click', () => heard.push(name));
        document.body.click();
        return heard;
      });
      expect(result).to.eql(['first', 'second']);
    });
  }

  it('through AMD, under any id, with no global', async () => {
    const { result } = await openRuntimePage({ markup, scripts: ['node_modules/requirejs/require.js'] }, async () => {
      requirejs.config({ paths: { ko: 'lib/knockout' } });
      define('hello', [], () => ({ template: 'hello' }));
      const ko: any = await new Promise((resolve, reject) => requirejs(['ko'], resolve, reject));
      ko.applyBindings({});
      ko.components.register('hello', { require: 'hello' });
      const { template } = await new Promise<any>((resolve) => ko.components.get('hello', resolve));
      return [document.body.firstChild.textContent, template[0].data, 'ko' in window];
    });
    expect(result).to.eql(['42', 'hello', false]);
  });

  it('as an ES module, with a default export and named ones, and no global', async () => {
    const { result } = await openRuntimePage({ markup, scripts: [] }, async () => {
      const { default: ko, ...named } = await new Function('return import("/lib/knockout.mjs")')();
      named.applyBindings({});
      return [
        document.body.firstChild.textContent,
        Object.keys(ko).filter((name) => name !== 'onError' && named[name] !== ko[name]),
        'ko' in window,
      ];
    });
    expect(result).to.eql(['42', [], false]);
  });

  const program = `
    const price = ko.observable(2).extend({ deferred: true });
    const cart = ko.observableArray([1]);
    const total = ko.pureComputed(() => cart().length * price());
    ko.when(() => total() === 6).then(() => console.log(ko.toJSON({ total, global: typeof globalThis.ko })));
    cart.push(2);
    price(3);`;
  const inNode = {
    'as CommonJS': ['commonjs', "const ko = require('./lib/knockout.js');"],
    'as an ES module': ['module', "import ko from './lib/knockout.mjs';"],
    'as a namespace': ['module', "import * as ko from './lib/knockout.mjs';"],
  };
  for (const [name, [type, load]] of Object.entries(inNode)) {
    it(`in Node ${name}`, async () => {
      await builtRuntime();
      const output = execFileSync(process.execPath, [`--input-type=${type}`], {
        input: load + program,
        cwd: repository,
        encoding: 'utf8',
      });
      expect(JSON.parse(output)).to.eql({ total: 6, global: 'undefined' });
    });
  }
});
