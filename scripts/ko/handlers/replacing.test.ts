import { expect } from 'chai';
import ko from 'knockout';
import { afterTest, patch } from '../test-support/cleanup';
import { bind, bindOne, enter, fire, place, register } from '../test-support/page';

/** Wraps a member until the test ends, and gives the list that grows by what `note` makes of each call. */
function spy(owner, name, note) {
  const [original, calls] = [owner[name], []];
  patch(owner, name, function (...args) {
    calls.push(note(...args));
    return original.apply(this, args);
  });
  return calls;
}

describe('a handler that the app has replaced', () => {
  for (const [name, target, values, seen] of [
    ['disable', 'enable', [1, 0], [false, true]],
    ['hidden', 'visible', [1, 0], [false, true]],
    ['css', 'class', ['a', 'b'], ['a', 'b']],
  ]) {
    it(`serves ${name} too, if it is ${target}`, () => {
      const calls = spy(ko.bindingHandlers[target], 'update', (_element, value) => ko.unwrap(value()));
      const value = ko.observable(values[0]);
      bind(`<input data-bind="${name}: value">`, { value });
      value(values[1]);
      expect(calls).to.eql(seen);
    });
  }

  it('still shares the element with its neighbours when it calls the stock one', () => {
    spy(ko.bindingHandlers.enable, 'update', () => {});
    const busy = ko.observable(true);
    const field = bindOne('<input data-bind="enable: false, disable: busy">', { busy });
    busy(false);
    expect(field.disabled).to.be.true;
  });

  it('may add a virtual element further on in a row', () => {
    spy(ko.bindingHandlers.visible, 'update', (element) =>
      element.nextElementSibling.insertAdjacentHTML('beforeend', '<!-- ko text: $data --><!-- /ko -->'),
    );
    expect(bind('<p data-bind="foreach: [1, 2]"><b><i data-bind="hidden: 0"></i><u></u></b></p>').textContent).to.equal(
      '12',
    );
  });
});

describe('a member of ko that the app has replaced', () => {
  it('binds the content of conditionals and components, if it is applyBindingsToDescendants', () => {
    const containers = spy(ko, 'applyBindingsToDescendants', (_context, node) => node.localName);
    register('my-part', { template: '<i data-bind="let: {}"></i>', synchronous: true });
    bind('<p data-bind="if: true"><my-part></my-part></p>');
    expect(containers).to.eql(['p', 'my-part', 'i']);
  });

  it('does not put a rendering through the markup transforms again, if it is applyBindings', () => {
    const roots = [];
    ko.markupTransforms.push((root) => roots.push(root.nodeName));
    afterTest(() => ko.markupTransforms.pop());
    spy(ko, 'applyBindings', () => {});
    bind('<p data-bind="foreach: [1, 2]"><b></b></p>');
    expect(roots).to.eql(['DIV']);
  });

  for (const name of ['cleanNode', 'removeNode']) {
    it(`sees each row go, if it is ${name}`, () => {
      const rows = ko.observableArray(['a', 'b']);
      bind('<p data-bind="foreach: rows"><b data-bind="text: $data"></b></p>', { rows });
      const gone = spy(ko, name, (node) => node.textContent);
      rows([]);
      expect(gone).to.eql(['a', 'b']);
    });
  }

  it('renders the template binding, if it is renderTemplate', () => {
    const names = spy(ko, 'renderTemplate', (name) => name);
    place('<template id="one">1</template><template id="two">2</template>');
    const name = ko.observable('one');
    const element = bindOne('<p data-bind="template: name"></p>', { name });
    name('two');
    expect([names, element.textContent]).to.eql([['one', 'two'], '2']);
  });

  it('writes text and markup, if it is setTextContent or setHtml', () => {
    for (const name of ['setTextContent', 'setHtml']) patch(ko.utils, name, (node, text) => node.append(name, text));
    expect(bind(`<p data-bind="text: 1"></p><p data-bind="html: 2"></p>`).textContent).to.equal(
      'setTextContent1setHtml2',
    );
  });

  it('adds the listeners of bindings, if it is registerEventHandler', () => {
    const original = ko.utils.registerEventHandler;
    patch(ko.utils, 'registerEventHandler', (node, type, handler) =>
      original(node, type === 'click' ? 'tap' : type, handler),
    );
    let taps = 0;
    fire(bindOne('<b data-bind="click: count"></b>', { count: () => taps++ }), 'tap');
    expect(taps).to.equal(1);
  });

  it('parses templates and html, if it is parseHtmlFragment', () => {
    const markup = `<script type="text/html" id="greeting">hello</script><p data-bind="template: 'greeting'"></p><p data-bind="html: 'you'"></p>`;
    bind(markup);
    const original = ko.utils.parseHtmlFragment;
    patch(ko.utils, 'parseHtmlFragment', (text, owner) => original(text.toUpperCase(), owner));
    expect([...bind(markup).querySelectorAll('p')].map((p) => p.textContent)).to.eql(['HELLO', 'YOU']);
  });

  it("gives a template's text, if it is the text method of sources", () => {
    const sources = ko.templateSources.domElement.prototype;
    const original = sources.text;
    patch(sources, 'text', function () {
      return `${original.call(this)}!`;
    });
    place('<script type="text/html" id="shout">a</script>');
    expect(bind(`<p data-bind="template: { name: 'shout', foreach: [1, 2] }"></p>`).textContent).to.equal('a!a!');
  });

  it('makes the contexts of rows and of with, if it is createChildContext', () => {
    const made = spy((ko as any).bindingContext.prototype, 'createChildContext', (data) => typeof data);
    bind('<p data-bind="foreach: [1, 2]"><b data-bind="with: {}"><i></i></b></p>');
    expect(made).to.have.length(4);
  });

  it('reads a field and a select, if it is readValue', () => {
    patch(ko.selectExtensions, 'readValue', (control) => Number(control.value));
    const [typed, chosen] = [ko.observable(1), ko.observable(1)];
    const root = bind('<input data-bind="value: typed"><select data-bind="value: chosen"><option>1<option>2</select>', {
      typed,
      chosen,
    });
    for (const control of root.children) enter(control as HTMLInputElement, '2');
    expect([typed(), chosen()]).to.eql([2, 2]);
  });

  it("gives a built-in neighbour an option, if it is an element's allBindings.get", () => {
    const init = (_element, _value, allBindings) => {
      const { get } = allBindings;
      allBindings.get = (name) => (name === 'valueUpdate' ? 'input' : get(name));
    };
    patch(ko.bindingHandlers, 'instant', { init });
    const name = ko.observable('');
    const field = bindOne('<input data-bind="instant: true, value: name">', { name }) as HTMLInputElement;
    field.value = 'Ann';
    fire(field, 'input');
    expect(name()).to.equal('Ann');
  });
});
