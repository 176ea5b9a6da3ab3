import { expect } from 'chai';
import ko from 'knockout';
import { mount } from 'southpaw/testing';

describe('greeter', () => {
  it('greets a plain name, as text', async () => {
    const { element } = await mount('greeter', { name: '<b>world</b>' });
    expect(element.innerText).to.equal('Hello, <b>world</b>!');
  });

  it('follows an observable name', async () => {
    const name = ko.observable('world');
    const { element } = await mount('greeter', { name });
    name('');
    expect(element.innerText).to.equal('Hello, stranger!');
  });
});
