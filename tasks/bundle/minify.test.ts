import vm from 'node:vm';
import { expect } from 'chai';
import { scriptFacts } from '../syntax/facts';
import { minify } from './minify';

const minified = async (text: string): Promise<string> =>
  (await minify({ source: 'app/a.js', text, hints: scriptFacts(text), isOwn: true })).code;

describe('minifying a script', () => {
  it('shortens local names, and keeps those that other code can see', async () => {
    const code = await minified(
      `var shared = (function () { class Order {} var longName = [Order]; return [longName, longName]; })();`,
    );
    expect(code).not.to.include('longName');
    expect(vm.runInNewContext(`${code}; shared[0][0].name`)).to.equal('Order');
  });

  it('keeps what RequireJS searches a factory for', async () => {
    expect(await minified(`define(function (require) {\n  return require('a');\n});`)).to.include(
      'return require("a")',
    );
  });

  it('leaves a script as it is when one line would hide a require from RequireJS', async () => {
    const text = `define(function (require) {\n  log('a//b');\n  return require('a');\n});`;
    expect(await minified(text)).to.equal(text);
  });

  it('leaves a text as it is that it cannot read', async () => expect(await minified('a b')).to.equal('a b'));
});
