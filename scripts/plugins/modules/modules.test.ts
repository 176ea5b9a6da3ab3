import { expect } from 'chai';
import ko from 'knockout';
import 'southpaw/plugins/modules';
import { mountMarkup, unmount, until } from 'southpaw/testing';

// Modules and texts are defined in the page here. Real requests are in test/plugins.test.ts.
declare const define: any;

const gates = new Map<string, (value?: unknown) => void>();
define('gate', { load: (name: string, _require: unknown, open: () => void) => gates.set(name, open) });

const defineTemplate = (name: string, text: string) => define(`text!app/templates/${name}.tmpl.html`, () => text);
const textOf = (host: Element, text: string) => until(() => host.textContent!.trim() === text);

describe('modules', () => {
  afterEach(() => (ko.onError = undefined));

  describe('named templates', () => {
    it('are fetched, keep the order of a list, and run afterRender only for the real thing', async () => {
      defineTemplate('letter', '<b data-bind="text: $data"></b>');
      const rendered: string[] = [];
      const data = {
        items: ko.observableArray(['a', 'b']),
        done: ([node]: Node[]) => rendered.push(node.textContent!),
      };
      const host = await mountMarkup(
        `<p data-bind="template: { name: 'letter', foreach: items, afterRender: done }"></p>`,
        data,
      );
      await textOf(host, 'ab');
      data.items.unshift('c');
      expect([host.textContent, rendered]).to.eql(['cab', ['a', 'b', 'c']]);
    });

    it('come from the page when it has that id', async () => {
      defineTemplate('local', 'fetched');
      const host = await mountMarkup(`<template id="local">own</template><p data-bind="template: 'local'"></p>`);
      expect(host.textContent).to.equal('own');
    });

    it('come from the shadow tree around them when it has that id', () => {
      const root = document.createElement('div').attachShadow({ mode: 'open' });
      root.innerHTML = `<template id="shaded">own</template><p data-bind="template: 'shaded'"></p>`;
      ko.applyBindings({}, root.lastChild!);
      expect(root.textContent).to.equal('own');
    });

    it('may be named by an observable, for each item, or to ko.renderTemplate', async () => {
      for (const name of ['odd', 'even', 'direct']) defineTemplate(name, `${name}<b data-bind="text: $data"></b>`);
      const name = ko.observable('odd');
      const host = await mountMarkup(
        `<p data-bind="template: { name: name, data: 0 }"></p
        ><p data-bind="template: { name: (n) => (n % 2 ? 'odd' : 'even'), foreach: [1, 2] }"></p><p></p>`,
        { name },
      );
      ko.renderTemplate('direct', 3, {}, host.lastChild!);
      await textOf(host, 'odd0odd1even2direct3');
      name('even');
      expect(host.firstChild!.textContent).to.equal('even0');
    });

    it('are parsed for the place where they land', async () => {
      defineTemplate('dot', '<circle r="1"/>');
      const host = await mountMarkup(`<svg data-bind="template: 'dot'"></svg>`);
      expect(await until(() => host.querySelector('circle'))).to.be.instanceOf(SVGCircleElement);
    });

    it('are reported when missing, and asked for again at their next use', async () => {
      const reported = new Promise((resolve) => (ko.onError = resolve));
      const first = await mountMarkup(`<p data-bind="template: 'late'"></p>`);
      expect(String(await reported)).to.match(/Template "late" did not load: .*late\.tmpl\.html.*404/);
      defineTemplate('late', 'here');
      await mountMarkup(`<p data-bind="template: 'late'"></p>`);
      await textOf(first, 'here');
    });
  });

  describe('the module binding', () => {
    let events: string[];
    beforeEach(() => (events = []));
    class Greeter {
      constructor(
        public name = 'nobody',
        public mark = '',
      ) {
        events.push(`new ${name}`);
        ko.lifetime().own(() => events.push(`end ${name}`));
      }
      dispose() {
        events.push(`dispose ${this.name}`);
      }
    }
    define('app/modules/greeter', () => ({ __esModule: true, default: Greeter }));
    defineTemplate('greeter', 'Hi <b data-bind="text: name + mark"></b>');
    defineTemplate('short', '<i data-bind="text: name"></i>');

    it('constructs a class, spreading its data, and shows the template of its name', async () => {
      const afterRender = (_nodes: Node[], instance: Greeter) => events.push(`rendered ${instance.name}`);
      const markup = `<!-- ko module: { name: 'greeter', data: ['Ann', '!'], afterRender: afterRender } --> <!-- /ko -->`;
      await textOf(await mountMarkup(markup, { afterRender }), 'Hi Ann!');
      unmount();
      expect(events).to.have.members(['new Ann', 'rendered Ann', 'dispose Ann', 'end Ann']);
    });

    it("binds the element's own markup, with $module and $parent", async () => {
      const markup = `<p data-bind="module: 'greeter'"><b data-bind="text: $parent.word"></b
        ><b data-bind="with: {}"><b data-bind="text: $module.name"></b></b></p>`;
      await textOf(await mountMarkup(markup, { word: 'to ' }), 'to nobody');
    });

    it('initializes an object, or uses what its initializer returns', async () => {
      define('app/modules/plain', () => ({
        name: '',
        initialize(name: string) {
          this.name = name;
        },
        create: (name: string) => ({ name: `${name}2` }),
      }));
      const markup = ['', "initializer: 'create'"].map(
        (more) => `<p data-bind="module: { name: 'plain', data: 'a', template: 'short', ${more} }"></p>`,
      );
      await textOf(await mountMarkup(markup.join('')), 'aa2');
    });

    it('makes a new instance for new data, but not for a new template', async () => {
      const options = { name: ko.observable('greeter'), data: ko.observable('Ann'), template: ko.observable('') };
      const host = await mountMarkup('<p data-bind="module: options"></p>', { options });
      await textOf(host, 'Hi Ann');
      options.template('short');
      await textOf(host, 'Ann');
      options.data('Bo');
      await textOf(host, 'Bo');
      options.name('');
      await textOf(host, '');
      expect(events.filter((event) => !event.startsWith('end'))).to.eql([
        'new Ann',
        'dispose Ann',
        'new Bo',
        'dispose Bo',
      ]);
    });

    it('starts no module that arrives after another was asked for, or after its node has gone', async () => {
      define('app/modules/slow', ['gate!slow'], () => () => events.push('slow'));
      const name = ko.observable('slow');
      ko.removeNode(await mountMarkup(`<p data-bind="module: 'slow'">Slow</p>`));
      const host = await mountMarkup(`<p data-bind="module: { name: name, template: 'short' }"></p>`, { name });
      const open = await until(() => gates.get('slow'));
      name('greeter');
      await textOf(host, 'nobody');
      open();
      await new Promise((resolve) => (window as any).requirejs(['app/modules/slow'], resolve));
      expect([host.textContent, events]).to.eql(['nobody', ['new nobody']]);
    });

    it('reports a module that is missing, throws or lies outside its folder, and shows no stale one', async () => {
      define('app/modules/broken', () => () => expect.fail('no good'));
      const name = ko.observable('greeter');
      const host = await mountMarkup(`<p data-bind="module: { name: name, template: 'short' }"></p>`, { name });
      await textOf(host, 'nobody');
      for (const [bad, cause] of [
        ['missing', 'missing.js'],
        ['broken', 'no good'],
        ['../boot/startup', 'not a path inside'],
      ]) {
        const reported = new Promise((resolve) => (ko.onError = resolve));
        name(bad);
        expect(String(await reported))
          .to.contain(`Module "${bad}" did not load`)
          .and.contain(cause);
        expect(host.textContent).to.equal('');
      }
    });
  });
});
