import { expect } from 'chai';
import ko from 'knockout';
import { bindOne, enter, fire, texts } from '../test-support/page';
import { record } from '../test-support/record';
import { stopClock } from '../test-support/time';

describe('form controls', () => {
  it('value waits for the key to land with an "after" event', () => {
    const [clock, name] = [stopClock(), ko.observable('')];
    const field = bindOne(`<input data-bind="value: name, valueUpdate: 'afterkeydown'">`, { name });
    fire(field, 'keydown');
    field.value = 'a';
    expect(name()).to.equal('');
    clock.tick(1);
    expect(name()).to.equal('a');
  });

  it('textInput writes once for each edit, and keeps the caret', () => {
    const name = ko.observable(12);
    const heard = record(name);
    const field = bindOne('<input data-bind="textInput: name">', { name });
    fire(field, 'change');
    field.value = '132';
    field.setSelectionRange(2, 2);
    ['input', 'change', 'blur'].forEach((type) => fire(field, type));
    expect([heard, field.selectionStart]).to.eql([['132'], 2]);
  });

  it('a list hands back the very objects that it was given', () => {
    const ports = [{ name: 'Cork' }, { name: 'Vigo' }];
    const port = ko.observable();
    const list = bindOne(`<select data-bind="options: ports, optionsText: 'name', value: port"></select>`, {
      ports,
      port,
    });
    list.selectedIndex = 1;
    fire(list, 'change');
    expect([port(), ko.selectExtensions.readValue(list)]).to.have.ordered.members([ports[1], ports[1]]);
    ko.selectExtensions.writeValue(list, ports[0]);
    expect(list.selectedIndex).to.equal(0);
  });

  it('options of plain values follow an observable that their text or value reads, and one in the list', () => {
    const [unit, size] = [ko.observable('cm'), ko.observable('S')];
    const lists = [
      'options: [1], optionsText: (n) => n + unit()',
      'options: [2], optionsValue: (n) => n + unit()',
      "options: [size, 'XL']",
    ].map((bindings) => bindOne(`<select data-bind="${bindings}"></select>`, { unit, size }));
    unit('in');
    size('M');
    expect(lists.flatMap((list) => texts(list, 'option'))).to.eql(['1in', '2in', 'M', 'XL']);
  });

  it('options hides destroyed items, follows a label and a caption, and needs a select', () => {
    const [label, caption] = [ko.observable('a'), ko.observable('Pick')];
    const list = bindOne(
      `<select data-bind="options: items, optionsText: 'label', optionsCaption: caption"></select>`,
      {
        items: [{ label }, { label: 'gone', _destroy: true }],
        caption,
      },
    );
    label('<b>');
    expect(texts(list, 'option')).to.eql(['Pick', '<b>']);
    caption(null);
    expect(texts(list, 'option')).to.eql(['<b>']);
    expect(() => bindOne('<p data-bind="options: []"></p>')).to.throw('applies only to SELECT elements');
  });

  it('checked edits a plain array, and the array of a writable computed', () => {
    const [plain, store] = [[], ko.observable([])];
    for (const list of [plain, ko.pureComputed({ read: store, write: store })]) {
      bindOne('<input type="checkbox" value="a" data-bind="checked: list">', { list }).click();
    }
    expect([plain, store()]).to.eql([['a'], ['a']]);
  });

  it('hasFocus focuses at once, and a field that loses it writes its value first', () => {
    const [editing, name] = [ko.observable(true), ko.observable('')];
    const field = bindOne('<input data-bind="value: name, hasFocus: editing">', { editing, name });
    expect(document.activeElement).to.equal(field);
    enter(field, 'Tern');
    editing(false);
    expect([document.activeElement, name()]).to.have.ordered.members([document.body, 'Tern']);
  });

  it('value clears a file field, and never sets it', () => {
    const file = ko.observable('C:\\fakepath\\chart.png');
    const field = bindOne('<input type="file" data-bind="value: file">', { file });
    const transfer = new DataTransfer();
    transfer.items.add(new File([], 'log.txt'));
    field.files = transfer.files;
    fire(field, 'change');
    expect(file()).to.contain('log.txt');
    file(null);
    expect(field.files).to.have.length(0);
  });
});
