import { expect } from 'chai';
import ko from 'knockout';
import { patch } from '../test-support/cleanup';
import { bind, place, register, texts } from '../test-support/page';
import { settle } from '../test-support/time';

const template = '<b data-bind="text: word"></b>';
const nodes = () => ko.utils.parseHtmlFragment(template);

class Speaker {
  word = 'ahoy';
}

/** Stands in for an AMD loader, and gives the ids that were asked for. */
function modules(byId) {
  const asked = [];
  patch(window, 'require', (ids, loaded) => {
    asked.push(...ids);
    queueMicrotask(() => ids[0] in byId && loaded(byId[ids[0]]));
  });
  return asked;
}

describe('a component can be registered with', () => {
  const esModule = (value) => ({ __esModule: true, default: value });
  const configs = {
    'a class': () => ({ template, viewModel: Speaker }),
    'an instance': () => ({ template, viewModel: { instance: new Speaker() } }),
    'a factory': () => ({ template, viewModel: { createViewModel: () => new Speaker() } }),
    'a factory that gives a promise': () => ({ template, viewModel: { createViewModel: async () => new Speaker() } }),
    'an array of nodes': () => ({ template: nodes(), viewModel: Speaker }),
    'a fragment': () => ({ template: new Range().createContextualFragment(template), viewModel: Speaker }),
    'an element': () => ({ template: { element: place(template) }, viewModel: Speaker }),
    'the id of an element': () => (
      place(`<textarea id="t">${template}</textarea>`),
      { template: { element: 't' }, viewModel: Speaker }
    ),
    'two modules': () => (
      modules({ t: template, v: Speaker }),
      { template: { require: 't' }, viewModel: { require: 'v' } }
    ),
    'one module': () => (modules({ m: { template, viewModel: Speaker } }), { require: 'm' }),
    'a default export of a class': () => (modules({ v: esModule(Speaker) }), { template, viewModel: { require: 'v' } }),
    'a default export of the whole': () => (
      modules({ m: esModule({ template, viewModel: Speaker }) }),
      { require: 'm' }
    ),
    'a module with a viewModel member': () => (
      modules({ v: { viewModel: Speaker } }),
      { template, viewModel: { require: 'v' } }
    ),
    'an import of the whole': () => ({ import: async () => ({ template, viewModel: Speaker }) }),
    'a native import of each part': () => ({
      template: {
        import: () =>
          new Function('url', 'return import(url)')(`data:text/javascript,export default ${JSON.stringify(template)}`),
      },
      viewModel: { import: async () => esModule(Speaker) },
    }),
  };
  for (const [name, configure] of Object.entries(configs)) {
    it(name, async () => {
      register('my-part', configure());
      const root = await new Promise((done) =>
        bind('<p data-bind="descendantsComplete: done"><my-part></my-part><my-part></my-part></p>', { done }),
      );
      expect(texts(root, 'b')).to.eql(['ahoy', 'ahoy']);
    });
  }
});

describe('a component in modules', () => {
  it('is loaded on first use and once, with both parts asked for together', async () => {
    const asked = modules({});
    register('my-part', { template: { require: 't' }, viewModel: { require: 'v' } });
    await settle();
    expect(asked).to.eql([]);
    bind('<my-part></my-part><my-part></my-part>');
    expect(asked).to.have.members(['t', 'v']);
  });
});
