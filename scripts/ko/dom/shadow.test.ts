import { expect } from 'chai';
import ko from 'knockout';
import { afterTest } from '../test-support/cleanup';
import { enter, fire, place, register, texts } from '../test-support/page';
import { settle } from '../test-support/time';

/** Binds markup in a closed shadow root that is itself in a shadow root. */
function bindInShadow(markup, viewModel = {}) {
  const outer = place('').attachShadow({ mode: 'open' });
  const shadow = outer.appendChild(document.createElement('div')).attachShadow({ mode: 'closed' });
  shadow.innerHTML = markup;
  ko.applyBindings(viewModel, shadow);
  afterTest(() => ko.cleanNode(shadow));
  return shadow;
}

describe('in a shadow root', () => {
  const displays = {
    text: '<p data-bind="text: word"></p>',
    html: '<p data-bind="html: word"></p>',
    'virtual text': '<!-- ko text: word --><!-- /ko -->',
    if: `<!-- ko if: word() === 'three' -->three<!-- /ko -->`,
    else: `<p data-bind="if: word() !== 'three'"></p><p data-bind="else">three</p>`,
    with: '<p data-bind="with: word"><b data-bind="text: $data"></b></p>',
    using: '<p data-bind="using: word"><b data-bind="text: $data"></b></p>',
    let: '<p data-bind="let: { said: word() }"><b data-bind="text: said"></b></p>',
    foreach: '<!-- ko foreach: [word()] --><b data-bind="text: $data"></b><!-- /ko -->',
    'a binding in a row': '<p data-bind="foreach: [word]"><b data-bind="text: $data"></b></p>',
    template: '<p data-bind="template: { data: word }"><b data-bind="text: $data"></b></p>',
    options: '<select data-bind="options: [{ word }], optionsText: \'word\'"></select>',
    component: '<shadow-word params="word: word().trim()"></shadow-word>',
  };
  for (const [name, markup] of Object.entries(displays)) {
    it(`${name} follows every change, and ends with cleanNode`, async () => {
      register('shadow-word', { template: '<b data-bind="text: word"></b>' });
      const word = ko.observable('one');
      const shadow = bindInShadow(markup, { word });
      await settle();
      word('two');
      word('three');
      expect(shadow.textContent).to.equal('three');
      ko.cleanNode(shadow);
      expect(word.getSubscriptionsCount()).to.equal(0);
    });
  }

  it('a template name is looked up there first, and then in the document', () => {
    place('<template id="near">page</template><template id="far">far</template>');
    const shadow = bindInShadow(`<template id="near">near</template>
      <p data-bind="template: 'near'"></p><p data-bind="template: 'far'"></p><p data-bind="template: { name: 'near', foreach: [1, 2] }"></p>`);
    expect(texts(shadow, 'p')).to.eql(['near', 'far', 'nearnear']);
  });

  it('hasFocus goes both ways', () => {
    const focused = ko.observable(false);
    const shadow = bindInShadow('<input data-bind="hasFocus: focused"><input>', { focused });
    const [field, other] = shadow.children;
    // A window without focus sends no focus events of its own.
    field.focus();
    fire(field, 'focus');
    expect(focused()).to.be.true;
    other.focus();
    fire(field, 'blur');
    expect(focused()).to.be.false;
    focused(true);
    expect(shadow.activeElement).to.equal(field);
    focused(false);
    expect(shadow.activeElement).to.be.null;
  });

  it('form controls go both ways', () => {
    const model = { text: ko.observable('a'), side: ko.observable('port') };
    const shadow = bindInShadow(
      `<input data-bind="value: text"><input data-bind="textInput: text">
      <input type="radio" name="side" value="port" data-bind="checked: side">
      <input type="radio" name="side" value="starboard" data-bind="checked: side">`,
      model,
    );
    const [first, second, port, starboard] = shadow.children;
    enter(first, 'b');
    enter(second, `${second.value}c`);
    starboard.click();
    expect([first.value, model.side()]).to.eql(['bc', 'starboard']);
    model.side('port');
    expect(port.checked).to.be.true;
  });

  it('a row that moves keeps the focus', () => {
    const rows = ko.observableArray(['a', 'b', 'c']);
    const shadow = bindInShadow('<!-- ko foreach: rows --><input><!-- /ko -->', { rows });
    const field = shadow.firstElementChild;
    field.focus();
    rows(['b', 'c', 'a']);
    expect([shadow.lastElementChild, shadow.activeElement]).to.have.ordered.members([field, field]);
  });

  it('nodes know their data, and that they are in the document', () => {
    const model = {};
    const node = bindInShadow('<p data-bind="visible: true"></p>', model).firstChild;
    expect(ko.dataFor(node)).to.equal(model);
    const beat = ko.observable(0);
    const watcher = ko.computed(() => beat(), null, { disposeWhenNodeIsRemoved: node });
    beat(1);
    expect(watcher()).to.equal(1);
    node.getRootNode().host.remove();
    beat(2);
    expect([watcher(), watcher.isActive()]).to.eql([1, false]);
  });
});
