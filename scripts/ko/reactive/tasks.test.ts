import { expect } from 'chai';
import ko from 'knockout';
import { patch } from '../test-support/cleanup';
import { catchUncaught, settle } from '../test-support/time';

describe('ko.tasks', () => {
  it('runs tasks in order in a microtask, with those that they add, and not the cancelled', async () => {
    const ran = [];
    ko.tasks.schedule(() => {
      ran.push('first');
      ko.tasks.schedule(() => ran.push('added'));
      ko.tasks.cancel(doomed);
    });
    const doomed = ko.tasks.schedule(() => ran.push('cancelled'));
    ko.tasks.schedule(() => ran.push('last'));
    expect(ran).to.eql([]);
    await settle();
    expect(ran).to.eql(['first', 'last', 'added']);
  });

  it('does not cancel a new task by the handle of an old one', () => {
    const ran = [];
    const old = ko.tasks.schedule(() => ran.push('old'));
    ko.tasks.runEarly();
    ko.tasks.schedule(() => ran.push('new'));
    ko.tasks.cancel(old);
    ko.tasks.runEarly();
    expect(ran).to.eql(['old', 'new']);
  });

  it('asks a replaced scheduler once for all pending tasks', async () => {
    await settle();
    const [requests, ran] = [[], []];
    patch(ko.tasks, 'scheduler', (flush) => requests.push(flush));
    for (const name of 'ab') ko.tasks.schedule(() => ran.push(name));
    requests.forEach((flush) => flush());
    expect([requests.length, ran]).to.eql([1, ['a', 'b']]);
  });

  it('goes on after a task that throws, and reports it to ko.onError and the page', async () => {
    const [uncaught, reported, failure] = [catchUncaught(), [], new Error('aground')];
    patch(ko, 'onError', (error) => reported.push(error));
    ko.tasks.schedule(() => {
      throw failure;
    });
    await new Promise((resolve) => ko.tasks.schedule(resolve));
    await settle();
    expect([reported, uncaught]).to.eql([[failure], [failure]]);
  });

  it('stops a task that schedules itself for ever', async () => {
    const uncaught = catchUncaught();
    const again = () => ko.tasks.schedule(again);
    again();
    ko.tasks.runEarly();
    await settle();
    expect(uncaught.map(String).join()).to.contain('Too much recursion');
  });
});
