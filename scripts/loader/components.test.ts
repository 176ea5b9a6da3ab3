import { expect } from 'chai';
import ko from 'knockout';
import { type ComponentEntry, LoadError, loadComponent, registerComponents } from 'southpaw/loader';
import { mount, mountMarkup, until } from 'southpaw/testing';

declare const define: (id: string, factory: () => unknown) => void;

describe('the loader', () => {
  class Model {
    word = 'model';
  }
  const template = '<i data-bind="text: word"></i>';
  const names: string[] = [];
  const { error: logError } = console;
  const { onError } = ko.components;

  /** Registers a component whose module gives `value`, beside a template file. */
  function register(value: unknown, entry: ComponentEntry = {}): string {
    const name = `loaded-${names.length}`;
    names.push(name);
    define(name, () => value);
    define(`text!${name}.html`, () => template);
    registerComponents({ components: { [name]: { module: name, template: `${name}.html`, ...entry } }, pages: [] });
    return name;
  }

  afterEach(() => {
    names.forEach((name) => ko.components.unregister(name));
    console.error = logError;
    ko.components.onError = onError;
    ko.onError = undefined;
  });

  it('registers a component with require entries', () => {
    const name = register(Model);
    let found: unknown;
    ko.components.defaultLoader.getConfig(name, (config) => (found = config));
    expect(found).to.deep.equal({ viewModel: { require: name }, template: { require: `text!${name}.html` } });
  });

  const own = '<i data-bind="text: \'own \' + word"></i>';
  const forms: Record<string, [value: unknown, text: string, viewModel: unknown, entry?: ComponentEntry]> = {
    'a default export': [{ __esModule: true, default: Model }, 'model', Model],
    'a constructor': [Model, 'model', Model],
    'a factory': [{ createViewModel: () => new Model() }, 'model', undefined],
    'a view model in an object': [{ viewModel: Model }, 'model', Model],
    'a whole component': [{ viewModel: Model, template: own }, 'own model', Model, { template: undefined }],
    'a whole component beside a template file': [{ viewModel: Model, template: own }, 'own model', Model],
    'a whole component in named exports': [{ __esModule: true, viewModel: Model, template: own }, 'own model', Model],
  };
  for (const [form, [value, text, viewModel, entry]] of Object.entries(forms)) {
    it(`shows a module that gives ${form}`, async () => {
      const name = register(value, entry);
      expect(await loadComponent(name)).to.deep.equal({ viewModel });
      expect((await mount(name)).element.textContent).to.equal(text);
    });
  }

  it('loads a component that was registered by hand, or that uses itself', async () => {
    const recursive = register(Model, { uses: [`loaded-${names.length}`] });
    names.push('by-hand');
    ko.components.register('by-hand', { viewModel: { require: recursive }, template });
    for (const name of [recursive, 'by-hand']) expect(await loadComponent(name)).to.deep.equal({ viewModel: Model });
  });

  it('rejects a name that nothing has', async () => {
    expect(await loadComponent('no-such').catch(String)).to.include(
      '"no-such" did not load: No component has that name',
    );
  });

  for (const [kind, file] of Object.entries({ module: 'app/gone', template: 'app/gone.html', style: 'app/gone.css' })) {
    it(`rejects with the address and the status of a missing ${kind}`, async () => {
      const { cause } = await loadComponent(register(Model, { [kind]: file })).then(
        () => expect.fail(),
        (error) => error,
      );
      expect(cause).to.be.instanceOf(LoadError);
      expect(cause.url).to.include(file);
      expect(cause.message).to.include('answered 404');
    });
  }

  it('reports an error to ko.onError and the console, and retries once for a double click', async () => {
    const reported: unknown[] = [];
    console.error = ko.onError = (error: unknown) => void reported.push(error);
    let attempts = 0;
    const name = register({
      createViewModel: async () => (attempts++ ? new Model() : Promise.reject(new Error('Not yet'))),
    });
    const element = await mountMarkup('<div></div>');
    const host = element.appendChild(document.createElement('p'));
    ko.applyBindingsToNode(host, { component: name }, {});

    await until(() => host.querySelector('[role=alert] button'));
    expect(reported.map(String)).to.deep.equal(Array(2).fill(`Error: Component "${name}" did not load: Not yet`));
    const button = host.querySelector('button')!;
    button.click();
    button.click();
    await until(() => host.textContent === 'model');
    expect(attempts).to.equal(2);
  });
});
