import { expect } from 'chai';
import ko from 'knockout';
import { patch } from '../test-support/cleanup';
import { bind, bindOne, fire } from '../test-support/page';
import { catchUncaught } from '../test-support/time';

describe('the event bindings', () => {
  it('call the handler on the data, with the data and the event', () => {
    const calls = [];
    const note = function (data, event) {
      calls.push([this.id, data.id, event.type, event.currentTarget.tagName]);
    };
    const bold = bind(
      '<p data-bind="with: { id: 7 }"><b data-bind="click: $root.note, event: { keyup: $root.note }"><i></i></b></p>',
      { note },
    ).querySelector('i');
    ['click', 'keyup', 'keydown'].forEach((type) => fire(bold, type));
    expect(calls).to.eql([
      [7, 7, 'click', 'B'],
      [7, 7, 'keyup', 'B'],
    ]);
  });

  it('leave the default action only for a handler that returns true, or is missing', () => {
    const allowed = (handler) => fire(bindOne(`<b data-bind="click: ${handler}"></b>`), 'click');
    expect(['() => true', 'null', '() => 1', '() => {}'].map(allowed)).to.eql([true, true, false, false]);
  });

  it('bubble unless told not to, in order with listeners of the page', () => {
    const calls = [];
    const root = bind(
      `<p data-bind="click: () => note('outer')"><span><b data-bind="click: () => note('inner')"></b>
      <i data-bind="click: () => note('stopped'), clickBubble: false"></i></span></p>`,
      { note: (name) => calls.push(name) },
    );
    root.querySelector('span').addEventListener('click', () => calls.push('page'));
    root.querySelectorAll('b, i').forEach((element) => element.click());
    expect(calls).to.eql(['inner', 'page', 'outer', 'stopped']);
  });

  it('look the handler up for each event', () => {
    const calls = [];
    const model = { act: () => calls.push('old') };
    const element = bindOne('<b data-bind="click: act"></b>', model);
    model.act = () => calls.push('new');
    element.click();
    expect(calls).to.eql(['new']);
  });

  it('stop listening when the node is cleaned, so that it can be bound again', () => {
    const calls = [];
    const element = bindOne('<b data-bind="click: act"></b>', { act: () => calls.push('old') });
    ko.cleanNode(element);
    ko.applyBindings({ act: () => calls.push('new') }, element);
    element.click();
    expect(calls).to.eql(['new']);
  });

  it('report an error to ko.onError, and still prevent the default action', () => {
    const [uncaught, reported] = [catchUncaught(), []];
    patch(ko, 'onError', (error) => reported.push(error));
    expect(fire(bindOne('<b data-bind="click: () => null.boom"></b>'), 'click')).to.be.false;
    expect([uncaught.length, reported]).to.eql([1, uncaught]);
  });

  it('give submit the form, and need a function for it', () => {
    const forms = [];
    const form = bindOne('<form data-bind="submit: send"></form>', { send: (element) => forms.push(element) });
    expect([fire(form, 'submit'), forms]).to.eql([false, [form]]);
    expect(() => bind('<form data-bind="submit: 1"></form>')).to.throw('must be a function');
  });
});
