import { expect } from 'chai';
import ko from 'knockout';
import { mount, mountMarkup, unmount, until } from '.';

const failureOf = (promise) =>
  promise.then(
    () => expect.fail('It resolved.'),
    (error) => error.message,
  );

describe('mount', () => {
  class Outer {
    disposed = false;
    constructor(readonly params) {}
    dispose() {
      this.disposed = true;
    }
  }
  const components = {
    'test-outer': { viewModel: Outer, template: '<test-inner params="text: params.text"></test-inner>' },
    'test-inner': {
      viewModel: { createViewModel: (params) => new Promise((resolve) => setTimeout(resolve, 20, params)) },
      template: '<b data-bind="text: text"></b>',
    },
    'test-plain': { viewModel: Outer, template: 'Only text' },
    'test-broken': { template: '<b data-bind="text: missing"></b>' },
  };
  before(() => Object.entries(components).forEach(([name, config]) => ko.components.register(name, config)));
  after(() => Object.keys(components).forEach((name) => ko.components.unregister(name)));

  it('waits for nested components, and passes params as they are', async () => {
    const text = ko.observable('Hi');
    const { element, viewModel } = await mount<Outer>('test-outer', { text, 'odd-key': 1 });
    expect(element.localName).to.equal('test-outer');
    expect(element.textContent).to.equal('Hi');
    expect(viewModel.params).to.include({ text, 'odd-key': 1 });
  });

  it('gives the view model of a template without elements, and disposes of it', async () => {
    const { element, viewModel } = await mount<Outer>('test-plain');
    unmount();
    expect([element.isConnected, viewModel.disposed]).to.eql([false, true]);
  });

  it('rejects for a broken or unknown component', async () => {
    expect(await failureOf(mountMarkup('<p><test-broken></test-broken></p>'))).to.include('missing');
    expect(await failureOf(mount('test-unknown'))).to.include('test-unknown');
  });
});

describe('until', () => {
  it('gives the first truthy value, or says what it waited for', async () => {
    let calls = 0;
    expect(await until(() => ++calls === 3 && 'now')).to.equal('now');
    expect(await failureOf(until(() => calls < 0, 10))).to.include('calls < 0');
  });
});
