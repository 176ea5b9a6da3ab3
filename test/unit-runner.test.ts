import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { repository, runGulp, scratchApp } from './support';

const testOf = (title, body) => `import { expect } from 'chai';\nit('${title}', async () => {\n  ${body}\n});\n`;

/** The script's own arguments to gulp. */
const { scripts } = JSON.parse(readFileSync(path.join(repository, 'package.json'), 'utf8'));
const script = scripts['test:app'].split('gulp ')[1].split(' ');

function appWith(files) {
  return scratchApp({
    'karma.conf.js': `module.exports = require(${JSON.stringify(path.join(repository, 'karma.conf.js'))});`,
    ...files,
  });
}

describe('npm run test:app', () => {
  it('fails for an assertion, a rejection and a file that does not compile, each with its line', async () => {
    const task = runGulp(
      appWith({
        'app/pages/[id]/id.html': '',
        'app/pages/[id]/id.test.ts': testOf('adds', 'expect(1 + 1).to.equal(3);'),
        'app/b.test.ts': testOf(
          'rejects',
          "Promise.reject(new Error('Lost')); await new Promise(done => setTimeout(done, 5000));",
        ),
        'app/c.test.ts': 'const a = ;',
        'app/d.spec.js': `it('passes', function () { this.timeout(1000); expect(1).to.equal(1); });`,
      }),
      script,
    );
    expect(await task.exited).to.equal(1);
    for (const text of [
      'app/pages/[id]/id.test.ts:3:',
      'Lost',
      'app/b.test.ts:3:',
      'app/c.test.ts:1:11',
      'Executed 4 of 4 (3 FAILED)',
    ]) {
      expect(task.output()).to.include(text);
    }
  });

  it("watches the files that --only names, new ones too, under the app's RequireJS configuration", async () => {
    const app = appWith({
      'app/boot/require.config.ts':
        "requirejs.config({ map: { '*': { answer: 'app/answer' } }, deps: ['app/boot/startup'] });",
      'app/answer.ts': 'export default 41;',
      'app/mine/a.test.ts': `import answer from 'answer';\n${testOf('knows', 'expect(answer).to.equal(42);')}`,
      'app/other.test.ts': testOf('is left out', 'expect.fail();'),
    });
    const task = runGulp(app, [...script, '--only', 'app/mine', '--watch']);
    await task.waitFor(/Executed 1 of 1 \(1 FAILED\)/);
    app.write({ 'app/answer.ts': 'export default 42;' });
    await task.waitFor(/Executed 1 of 1 SUCCESS/);
    app.write({ 'app/mine/b.test.ts': testOf('is new', 'expect(1).to.equal(1);') });
    await task.waitFor(/Executed 2 of 2 SUCCESS/);
  });

  it('takes the configuration from data-main without starting the app, and --grep as plain text', async () => {
    const app = appWith({
      'index.html': '<script src="node_modules/requirejs/require.js" data-main="app/main"></script>',
      'app/main.js': "require.config({ paths: { answer: 'lib/answer' } }); require(['start']);",
      'app/start.js': "throw new Error('The app has started.');",
      'app/lib/answer.js': 'define(() => 42);',
      'app/a.test.ts': `import answer from 'answer';\n${testOf('shows /users/[id]', 'expect(answer).to.equal(42);')}`,
      'app/b.test.ts': testOf('shows /users/i', 'expect.fail();'),
    });
    const task = runGulp(app, [...script, '--grep', '/users/[id]']);
    expect(await task.exited, task.output()).to.equal(0);
    expect(task.output()).to.match(/Executed 1 of \d.* SUCCESS/);
  });

  it("runs an old app's jasmine specs after the mocha tests, with Knockout by a tag, and no library's specs", async () => {
    const app = appWith({
      'index.html': `<script src="knockout.js"></script><script src="app/model.js"></script>
        <script src="node_modules/requirejs/require.js"></script>`,
      'app/model.js': 'var count = ko.observable(1);',
      'app/a.test.ts': testOf('is for mocha', 'expect(1).to.equal(1);'),
      'app/spec/count.spec.js': `define(['knockout'], function (ko) {
        describe('count', function () {
          it('is observable', function () { expect(ko).toBe(window.ko); expect(count()).not.toBe(2); });
          it('fails', function () { expect(count()).toEqual(3); });
        });
      });`,
      'app/lib/other/bower.json': '{}',
      'app/lib/other/test/other.spec.js': 'throw new Error("A library");',
    });
    const task = runGulp(app, script);
    expect(await task.exited).to.equal(1);
    expect(task.output())
      .to.match(/Executed 1 of 1 SUCCESS[^]*Executed 2 of 2 \(1 FAILED\)/)
      .and.include('Expected 1 to equal 3');
  });

  it('refuses a place that does not exist', async () => {
    const task = runGulp(appWith({}), [...script, '--only', 'app/nowhere']);
    expect(await task.exited).to.equal(1);
    expect(task.output()).to.include('app/nowhere: it does not exist');
  });
});
