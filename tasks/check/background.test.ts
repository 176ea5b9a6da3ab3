import { expect } from 'chai';
import { defer, scratchApp, until } from '../../test/support';
import type { Problem } from '../base/problem';
import { BackgroundChecker } from './background';

describe('BackgroundChecker', () => {
  function start() {
    const app = scratchApp({ 'app/pages/a/a.html': '<p data-bind="txet: 1"></p>' });
    const results: Problem[][] = [];
    const checker = new BackgroundChecker(app.project, (problems) => results.push(problems));
    defer(() => checker.close());
    return { app, checker, results };
  }

  it('answers many requests with one result, and sees the next change', async () => {
    const { app, checker, results } = start();
    for (let request = 0; request < 3; request++) checker.request();
    await until(() => results.length > 0);
    const problem = {
      file: 'app/pages/a/a.html',
      line: 1,
      column: 15,
      message: 'Unknown binding "txet". Did you mean "text"?',
    };

    app.write({ 'app/pages/a/a.html': '<p data-bind="text: 1"></p>' });
    checker.request();
    await until(() => results.length > 1);
    expect(results).to.deep.equal([[problem], []]);
  });

  it('says so when its process dies, and starts another', async () => {
    const { checker, results } = start();
    checker.request();
    checker['child']!.kill();
    await until(() => results.length > 0);
    expect(results[0][0].message).to.include('the checker stopped');
    checker.request();
    await until(() => results.length > 1);
    expect(results[1][0].message).to.include('txet');
  });
});
