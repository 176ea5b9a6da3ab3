import { expect } from 'chai';
import ko from 'knockout';
import { afterTest, patch } from '../test-support/cleanup';
import { bind, register, texts } from '../test-support/page';
import { catchUncaught, settle } from '../test-support/time';

const template = '<b>afloat</b>';

describe('a component that fails', () => {
  let broken, failures;
  const cause = new Error('sunk');
  const attempt = (value) => {
    if (broken) throw cause;
    return value;
  };

  function serveModule(module) {
    patch(window, 'require', (_ids, loaded, failed) => queueMicrotask(() => (broken ? failed(cause) : loaded(module))));
  }

  function addLoader(loader) {
    ko.components.loaders.unshift(loader);
    afterTest(() => ko.components.loaders.shift());
  }

  /** Each gives a configuration that fails while `broken` is set. */
  const causes = {
    'its module does not load': () => (serveModule({ template }), { require: 'boat' }),
    'its template does not load': () => (serveModule(template), { template: { require: 'text!boat' } }),
    'its view model does not load': () => (serveModule(class {}), { template, viewModel: { require: 'boat' } }),
    'its import rejects': () => ({ import: async () => attempt({ template }) }),
    'its import throws': () => ({ import: () => Promise.resolve(attempt({ template })) }),
    "its template's import rejects": () => ({ template: { import: async () => attempt({ default: template }) } }),
    'a loader gives an error for its configuration': () => {
      addLoader({ getConfig: (_name, done) => queueMicrotask(() => done(broken ? cause : null)) });
      return { template };
    },
    'a loader gives an error for its template': () => {
      addLoader({ loadTemplate: (_name, _config, done) => done(broken ? cause : null) });
      return { template };
    },
    'a loader throws': () => (
      addLoader({ loadComponent: (_name, _config, done) => done(attempt(null)) }),
      { template }
    ),
    'a loader throws after another has waited': () => {
      addLoader({
        getConfig: (_name, done) => queueMicrotask(() => done(null)),
        loadComponent: (_name, _config, done) => done(attempt(null)),
      });
      return { template };
    },
    'its constructor throws': () => ({
      template,
      viewModel: class {
        state = attempt();
      },
    }),
    'its factory rejects': () => ({ template, viewModel: { createViewModel: async () => attempt({}) } }),
    'a binding in its template throws': () => ({
      template: `<b data-bind="text: say()"></b>`,
      viewModel: { instance: { say: () => attempt('afloat') } },
    }),
  };

  beforeEach(() => {
    broken = true;
    failures = [];
  });
  const watchFailures = () => patch(ko.components, 'onError', (failure) => failures.push(failure));

  for (const [name, configure] of Object.entries(causes)) {
    describe(`because ${name}`, () => {
      it('is reported for each element, spares the others, and can be retried', async () => {
        watchFailures();
        register('leaky-boat', configure());
        const root = bind('<leaky-boat></leaky-boat><leaky-boat></leaky-boat><i data-bind="text: 1"></i>');
        await settle();
        expect(failures.map(({ element }) => element)).to.have.members([...root.querySelectorAll('leaky-boat')]);
        expect(failures[0].name).to.equal('leaky-boat');
        expect(failures[0].error.message).to.contain('sunk');

        failures.splice(0).forEach(({ retry }) => retry());
        await settle();
        expect(failures).to.have.length(2);

        broken = false;
        failures.splice(0).forEach(({ retry }) => retry());
        await settle();
        expect([texts(root, 'b, i'), failures]).to.eql([['afloat', 'afloat', '1'], []]);
      });

      it('surfaces as an error when nothing listens, and is tried again at its next use', async () => {
        const errors = catchUncaught();
        register('leaky-boat', configure());
        try {
          bind('<leaky-boat></leaky-boat>');
        } catch (error) {
          errors.push(error);
        }
        await settle();
        await settle();
        expect(errors.map(({ message }) => message).join()).to.contain('sunk');

        broken = false;
        const root = bind('<leaky-boat></leaky-boat>');
        await settle();
        expect(root.textContent).to.equal('afloat');
      });
    });
  }

  const mistakes = {
    'no template': [{ viewModel: class {} }, 'has no template'],
    'a template of no known form': [{ template: 42 }, 'Unknown template value'],
    'a template element that does not exist': [
      { template: { element: 'nowhere' } },
      'Cannot find element with ID nowhere',
    ],
    'a view model of no known form': [{ template, viewModel: {} }, 'Unknown viewModel value'],
    'a module that gives nothing': [{ import: async () => undefined }, 'leaky-boat'],
  };
  for (const [name, [config, words]] of Object.entries(mistakes)) {
    it(`is named when it has ${name}`, async () => {
      watchFailures();
      register('leaky-boat', config);
      bind('<leaky-boat></leaky-boat>');
      await settle();
      expect(failures).to.have.length(1);
      expect(failures[0].error.message).to.contain('leaky-boat').and.to.contain(words);
    });
  }

  it('is reported when no loader knows it', async () => {
    watchFailures();
    bind(`<p data-bind="component: 'ghost-ship'"></p>`);
    await settle();
    expect(failures[0].error.message).to.contain("Unknown component 'ghost-ship'");
  });

  it('is reported once when both of its parts fail', async () => {
    watchFailures();
    serveModule();
    register('leaky-boat', { template: { require: 'a' }, viewModel: { require: 'b' } });
    bind('<leaky-boat></leaky-boat>');
    await settle();
    expect(failures).to.have.length(1);
  });

  it('is reported for itself, not for the component around it', async () => {
    watchFailures();
    register('leaky-boat', { ...causes['its constructor throws'](), synchronous: true });
    register('dry-dock', { template: '<leaky-boat></leaky-boat><i data-bind="text: 1"></i>' });
    const root = bind('<dry-dock></dry-dock>');
    await settle();
    expect([failures.map(({ name }) => name), texts(root, 'i')]).to.eql([['leaky-boat'], ['1']]);
  });

  it('is not reported once its element has gone or shows another', async () => {
    watchFailures();
    register('leaky-boat', causes['its factory rejects']());
    register('late-boat', causes['its import rejects']());
    register('sound-boat', { template });
    const name = ko.observable('late-boat');
    const root = bind('<leaky-boat></leaky-boat><p data-bind="component: name"></p>', { name });
    ko.removeNode(root.firstChild);
    name('sound-boat');
    await settle();
    expect([failures, root.textContent]).to.eql([[], 'afloat']);
  });

  it('does nothing on a retry after its element has gone', async () => {
    watchFailures();
    let made = 0;
    register('leaky-boat', { template, viewModel: { createViewModel: () => attempt({ number: broken || ++made }) } });
    const root = bind('<leaky-boat></leaky-boat>');
    await settle();
    ko.removeNode(root);
    broken = false;
    failures[0].retry();
    await settle();
    expect(made).to.equal(0);
  });

  it('disposes of a view model whose template failed', async () => {
    watchFailures();
    let disposals = 0;
    register('leaky-boat', {
      template: '<b data-bind="text: missing"></b>',
      viewModel: class {
        dispose = () => disposals++;
      },
    });
    const root = bind('<leaky-boat></leaky-boat>');
    await settle();
    ko.removeNode(root);
    expect([failures.length, disposals]).to.eql([1, 1]);
  });
});
