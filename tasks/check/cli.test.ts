import { expect } from 'chai';
import { defer, until } from '../../test/support';
import { type Files, type Scratch, scratchFolder } from '../../test/support/scratch';
import { runCheck } from './cli';

const tsconfig = (more: object = {}): string =>
  JSON.stringify({ compilerOptions: { lib: ['es5'], types: [] }, ...more });
const text = (name: string): string => `<p data-bind="text: ${name}"></p>\n`;

describe('southpaw check', () => {
  let output: string[];
  const { log, error } = console;

  const appWith = (files: Files): Scratch =>
    scratchFolder({ 'tsconfig.json': tsconfig(), 'cart.ts': 'export class Cart { total = 1 }', ...files });

  async function run(args: string[], signal?: AbortSignal): Promise<number> {
    output = [];
    console.log = console.error = (printed: string) => void output.push(...printed.split('\n'));
    return runCheck(args, signal).finally(() => Object.assign(console, { log, error }));
  }

  it('ends with the counts, and fails on findings that the baseline does not have', async () => {
    const app = appWith({ 'cart.html': text('totl'), 'stray.html': text('any') });
    expect(await run([app.root])).to.equal(1);
    expect(output).to.deep.equal([
      'cart.html:1:21 "totl" does not exist on Cart. Did you mean "total"?',
      "No view model was found for stray.html. Name one in the template, as in <!-- view-model: Cart from './cart' -->.",
      '1 of 2 bindings could be checked against a type, and the others for likely typos only.',
      'Found 1 problem. Checked 1 template, and could not pair 1.',
    ]);
    expect(await run([app.root, '--update-baseline'])).to.equal(0);
    expect(JSON.parse(app.read('southpaw-baseline.json')).files).to.deep.equal({
      'cart.html': { 'unknown-name: totl': 1 },
    });

    app.write({ 'cart.html': `\n${text('totl')}${text('totl')}` });
    expect(await run([app.root, '--format', 'json'])).to.equal(1);
    const place = { line: 3, column: 21, endLine: 3, endColumn: 25 };
    expect(JSON.parse(output.join('\n'))).to.deep.equal({
      ok: false,
      findings: [
        {
          file: 'cart.html',
          ...place,
          severity: 'error',
          code: 'unknown-name',
          message: '"totl" does not exist on Cart. Did you mean "total"?',
          fix: { ...place, text: 'total' },
        },
      ],
      templates: { checked: ['cart.html'], untyped: [], unpaired: ['stray.html'] },
      bindings: { total: 3, typed: 2 },
      baseline: { accepted: 1, mended: 0 },
    });
  });

  it('accepts the findings in a baseline that release 0.1 wrote', async () => {
    const files = {
      'cart.html': {
        'unknown-name: totl': 2,
        'unknown-binding: txet': 1,
        'unknown-member: lenght': 1,
        'wrong-type: total': 1,
      },
    };
    const app = appWith({
      'cart.html': `${text('totl').repeat(2)}${text("'a'.lenght")}<p data-bind="txet: 1"></p><p data-bind="foreach: total"></p>`,
      'southpaw-baseline.json': JSON.stringify({ version: 1, files }),
    });
    expect(await run([app.root])).to.equal(0);
    expect(output).to.include('The baseline accepts 5 older findings.');
  });

  it('checks again after each change', async () => {
    const app = appWith({ 'cart.html': text('total') });
    const stop = new AbortController();
    defer(() => stop.abort());
    const ended = run([app.root, '--watch'], stop.signal);
    const says = (words: string) => until(() => output.some((line) => line.includes(words)));
    await says('Found 0 problems');
    app.write({ 'cart.ts': 'export class Cart { sum = 1 }' });
    await says('"total" does not exist');
    app.write({ 'new/list.html': text('lenth'), 'new/list.ts': 'export default class { length = 1 }' });
    await says('Found 2 problems. Checked 2 templates');
    stop.abort();
    expect(await ended).to.equal(1);
  });

  it('fails if it finds no template, or cannot read the settings or the baseline', async () => {
    const app = appWith({});
    expect(await run([app.root])).to.equal(1);
    expect(output[0]).to.include('No template was found');

    expect(await run([app.write({ 'southpaw-baseline.json': '{ "files": 1 }' }).root])).to.equal(1);
    expect(output[0]).to.include('southpaw-baseline.json is no baseline');

    expect(await run([app.write({ 'tsconfig.json': tsconfig({ southpaw: { bindigns: [] } }) }).root])).to.equal(1);
    expect(output).to.deep.equal([
      'tsconfig.json has the unknown setting "bindigns" under "southpaw". Did you mean "bindings"?',
      'Nothing was checked.',
    ]);
  });

  it('names what is wrong with its arguments', async () => {
    const { root } = appWith({});
    const faults = {
      'is not a folder': [`${root}/cart.ts`],
      'takes one folder': [root, root],
      'no format "xml"': [root, '--format', 'xml'],
      'There is no baseline': [root, '--baseline', `${root}/none.json`],
      'would accept every new finding': [root, '--watch', '--update-baseline'],
      "Unknown option '--wacth'": ['--wacth'],
    };
    for (const [words, args] of Object.entries(faults)) {
      expect(await run(args)).to.equal(2);
      expect(output[0]).to.include(words);
    }
  });
});
