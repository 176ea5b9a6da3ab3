import { expect } from 'chai';
import ko from 'knockout';
import { patch } from '../test-support/cleanup';
import { bind, bindOne, enter, place, shown } from '../test-support/page';

const handlers = ko.bindingHandlers;

describe('a built-in handler', () => {
  it('can have its functions wrapped, even after a list has used them', () => {
    const [rows, original] = [ko.observableArray(['a']), handlers.text.update];
    const list = bindOne('<p data-bind="foreach: rows"><b data-bind="text: $data"></b></p>', { rows });
    patch(handlers.text, 'update', (element, value) => original(element, () => value().toUpperCase()));
    rows.push('b');
    expect(list.textContent).to.equal('aB');
  });

  it('can be replaced, and a new one added, after a list has used the names', () => {
    const rows = ko.observableArray(['a']);
    const list = bindOne('<p data-bind="foreach: rows"><b data-bind="text: $data, late: 1"></b></p>', { rows });
    patch(handlers, 'text', { update: (element) => element.append('?') });
    patch(handlers, 'late', { init: (element) => element.append('!') });
    rows.push('b');
    expect(list.textContent).to.equal('a?!');
  });

  it('waits for a binding that is added to its after list', () => {
    patch(handlers, 'stock', { init: (list) => list.append(new Option('a'), new Option('b')) });
    patch(handlers.value, 'after', [...(handlers.value.after ?? []), 'stock']);
    expect(bindOne(`<select data-bind="value: 'b', stock: true"></select>`).value).to.equal('b');
  });

  it('has the init and update functions that wrappers call', () => {
    const withInit =
      'checked click component event foreach hasFocus hasfocus html if ifnot let options selectedOptions submit template text textInput uniqueName using value with';
    const withUpdate =
      'attr checkedValue class css disable enable foreach hasFocus hidden html options style template text value visible';
    const lacking = (names, part) => names.split(' ').filter((name) => typeof handlers[name][part] !== 'function');
    expect([lacking(withInit, 'init'), lacking(withUpdate, 'update')]).to.eql([[], []]);
  });

  const aliased = {
    text: ["'a'", '', 'a'],
    if: ['true', '<b data-bind="text: 1"></b>', '1'],
    ifnot: ['true', 'a', ''],
    with: ["{ x: 'a' }", '<b data-bind="text: x"></b>', 'a'],
    let: ["{ x: 'a' }", '<b data-bind="text: x"></b>', 'a'],
    foreach: ['[1, 2]', '<b data-bind="text: $data"></b>', '12'],
    template: ["{ data: 'a' }", '<b data-bind="text: $data"></b>', 'a'],
  };
  for (const [name, [value, content, text]] of Object.entries(aliased)) {
    it(`works under another name: ${name}`, () => {
      patch(handlers, 'alias', handlers[name]);
      expect(
        bind(`<p data-bind="foreach: [0]"><i data-bind="alias: ${value}">${content}</i></p>`).textContent,
      ).to.equal(text);
    });
  }

  it('goes both ways under another name', () => {
    patch(handlers, 'field', handlers.value);
    patch(ko.expressionRewriting._twoWayBindings, 'field', 'value');
    const model = { plain: 'a', watched: ko.observable('a') };
    for (const field of bind('<input data-bind="field: plain"><input data-bind="field: watched">', model).children)
      enter(field, 'b');
    expect([model.plain, model.watched()]).to.eql(['b', 'b']);
  });

  const direct = [
    ['text', 'a', 'a', 'p'],
    ['html', '<i>a</i>', '<i>a</i>', 'p'],
    ['visible', false, 'style="display: none;"', 'p'],
    ['hidden', true, 'style="display: none;"', 'p'],
    ['css', { lit: true }, 'class="lit"', 'p'],
    ['class', 'lit', 'class="lit"', 'p'],
    ['style', { top: '1px' }, 'style="top: 1px;"', 'p'],
    ['attr', { title: 'a' }, 'title="a"', 'p'],
    ['enable', false, 'disabled=""', 'input'],
    ['disable', true, 'disabled=""', 'input'],
  ];
  for (const [name, value, trace, tag] of direct) {
    it(`can be called with two arguments and no this: ${name}`, () => {
      const root = place(`<${tag}></${tag}>`);
      const { init, update } = handlers[name];
      init?.(root.firstChild, () => value);
      update(root.firstChild, () => value);
      expect(shown(root)).to.contain(tag === 'p' && !trace.includes('=') ? `>${trace}</p>` : trace);
    });
  }

  it('can be called from a custom handler, which keeps it up to date', () => {
    patch(handlers, 'money', { update: (element, value) => handlers.text.update(element, () => `£${value()()}`) });
    const price = ko.observable(1);
    const element = bindOne('<b data-bind="money: price"></b>', { price });
    price(2);
    expect(element.textContent).to.equal('£2');
  });

  it('can be given another value by a custom handler, for events and for fields', () => {
    const [clicks, upper] = [[], ko.observable('A')];
    patch(handlers, 'tap', {
      init: (element, value, ...rest) => handlers.click.init(element, () => () => clicks.push(value()), ...rest),
    });
    patch(handlers, 'shout', {
      init: (element, value, all) =>
        handlers.value.init(
          element,
          () => ko.pureComputed({ read: value(), write: (text) => value()(text.toUpperCase()) }),
          all,
        ),
    });
    const field = bindOne('<input data-bind="tap: 7, shout: upper">', { upper });
    field.click();
    enter(field, 'b');
    expect([clicks, upper(), field.value]).to.eql([[7], 'B', 'B']);
  });

  it('takes an allBindings that has only get, and follows what that gives', () => {
    const [select, unit] = [place('<select></select>').firstChild, ko.observable('cm')];
    const settings = { optionsText: (size) => size + unit() };
    handlers.options.update(select, () => [1], { get: (name) => settings[name] });
    unit('in');
    expect(select.textContent).to.equal('1in');
  });

  it('renders foreach through the template handler', () => {
    const [{ update }, seen] = [handlers.template, []];
    patch(handlers.template, 'update', (element, value, ...rest) => {
      seen.push(ko.unwrap(value().foreach).length);
      return update(element, () => ({ ...value(), as: 'port' }), ...rest);
    });
    const ports = ko.observableArray(['a']);
    const list = bindOne('<p data-bind="foreach: ports"><b data-bind="text: port"></b></p>', { ports });
    ports.push('b');
    expect([list.textContent, seen[0]]).to.eql(['ab', 1]);
  });

  it('lets a list plugin drive the template handler itself', () => {
    const options = (value) => () => ({ foreach: value(), templateEngine: ko.nativeTemplateEngine.instance });
    patch(handlers, 'repeat', {
      init: (element, value) => handlers.template.init(element, options(value)),
      update: (element, value, ...rest) => handlers.template.update(element, options(value), ...rest),
    });
    const ports = ko.observableArray(['a', 'b']);
    const list = bindOne('<p data-bind="repeat: ports"><b data-bind="text: $data"></b></p>', { ports });
    // As a drag-and-drop plugin does: the node is moved and taken out by hand, and then the array is edited.
    list.append(list.firstChild);
    list.lastChild.remove();
    ports.push(ports.shift());
    expect(list.textContent).to.equal('ba');
  });

  for (const name of ['else', 'elseif', 'slot']) {
    it(`gives way to an app's own handler named ${name}`, () => {
      patch(handlers, name, { init: (element) => void element.append('own') });
      expect(
        bind(`<p data-bind="if: true"></p><p data-bind="${name}: 1"><b data-bind="text: 1"></b></p>`).textContent,
      ).to.equal('1own');
    });
  }
});
