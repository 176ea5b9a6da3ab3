import { expect } from 'chai';
import fc from 'fast-check';
import ko from 'knockout';
import { patch } from '../test-support/cleanup';
import { bindOne, texts } from '../test-support/page';
import { forAll } from '../../test-support/random';

const range = (length) => Array.from({ length }, (_, index) => index);
const listOf = (rows) => bindOne('<p data-bind="foreach: rows"><b data-bind="text: $data"></b></p>', { rows });

describe('a list', () => {
  it('moves the fewest nodes', () => {
    const longestIncreasingSubsequence = (order) =>
      Math.max(
        0,
        ...order.reduce((best, value) => [...best, 1 + Math.max(0, ...best.filter((_, at) => order[at] < value))], []),
      );
    forAll(fc.shuffledSubarray(range(12), { minLength: 12 }), 100, (order) => {
      const rows = ko.observableArray(range(12));
      const list = listOf(rows);
      const observer = new MutationObserver(() => {});
      observer.observe(list, { childList: true });
      rows(order);
      expect(observer.takeRecords().flatMap((record) => [...record.addedNodes])).to.have.length(
        12 - longestIncreasingSubsequence(order),
      );
    });
  });

  it('keeps focus, selection and typed text in a row that moves', () => {
    const rows = ko.observableArray(range(4));
    const field = bindOne('<p data-bind="foreach: rows"><input></p>', { rows }).firstChild;
    field.value = 'typed';
    field.focus();
    field.setSelectionRange(1, 3);
    rows([1, 2, 3, 0]);
    expect(document.activeElement).to.equal(field).and.to.equal(field.parentNode.lastChild);
    expect([field.value, field.selectionStart, field.selectionEnd]).to.eql(['typed', 1, 3]);
  });

  it('keeps the row of NaN', () => {
    const rows = ko.observableArray([1, NaN, 2]);
    const row = listOf(rows).children[1];
    rows([3, NaN]);
    expect(row.isConnected).to.be.true;
  });

  it('leaves nodes that are not its own when it empties', () => {
    const rows = ko.observableArray(range(3));
    const list = listOf(rows);
    list.append('after');
    list.children[0].after('between');
    rows([]);
    expect(list.textContent).to.equal('betweenafter');
  });

  it('removes a row that a script has moved elsewhere or taken out', () => {
    const rows = ko.observableArray(range(3));
    const list = listOf(rows);
    list.lastChild.remove();
    rows([1, 5]);
    expect(list.textContent).to.equal('15');
  });

  it('shows an edit that a handler makes to the array while a row renders, by the next change', () => {
    const rows = ko.observableArray([]);
    patch(ko.bindingHandlers, 'grow', { init: (_element, value) => void (value() === 'a' && rows.push('b')) });
    const list = bindOne('<p data-bind="foreach: rows"><b data-bind="text: $data, grow: $data"></b></p>', { rows });
    rows.push('a');
    rows.push('c');
    expect(list.textContent).to.equal('abc');
  });

  it('comes to an end when rendering a row makes its computed give fresh items', () => {
    const rendered = ko.observable(0);
    const rows = ko.pureComputed(() => [{ number: rendered() }]);
    const count = () => {
      if (rendered() > 1000) throw new Error('The list renders for ever.');
      rendered(rendered() + 1);
    };
    expect(
      bindOne('<p data-bind="foreach: { data: rows, afterRender: count }"><b></b></p>', { rows, count }).children,
    ).to.have.length(1);
  });

  it('recovers after a row has thrown', () => {
    const rows = ko.observableArray([{ name: 'a' }]);
    const list = bindOne('<p data-bind="foreach: rows"><b data-bind="text: $data.name.trim()"></b></p>', { rows });
    expect(() => rows.push({}, { name: 'c' })).to.throw(TypeError);
    rows([{ name: 'x' }, rows()[0], rows()[2]]);
    expect(texts(list, 'b')).to.eql(['x', 'a', 'c']);
  });

  it('handles more rows than a call can take arguments', () => {
    const rows = ko.observableArray(range(140_000));
    const list = bindOne('<p hidden data-bind="foreach: rows"><br></p>', { rows });
    const first = list.firstChild;
    rows.reverse();
    expect([list.childNodes.length, list.lastChild === first]).to.eql([140_000, true]);
    rows([]);
    expect(list.firstChild).to.be.null;
  }).timeout(120_000);
});

describe('a list that a script has meddled with', () => {
  for (const length of [3, 500]) {
    it(`puts its ${length} rows back in order at the next push`, () => {
      const rows = ko.observableArray(range(length - 1));
      const list = listOf(rows);
      rows.push(length - 1);
      list.prepend(list.lastChild);
      rows.push(length);
      expect(texts(list, 'b')).to.eql(range(length + 1).map(String));
    });
  }

  it('follows its array while it is out of the document', () => {
    const rows = ko.observableArray(['a']);
    const list = listOf(rows);
    const parent = list.parentNode;
    list.remove();
    rows.push('b');
    parent.append(list);
    expect(list.textContent).to.equal('ab');
  });

  it('shows a pushed item where an earlier subscriber has sorted it to', () => {
    const rows = ko.observableArray([2, 4, 4]);
    rows.subscribe((items) => items.sort());
    const list = listOf(rows);
    rows.push(3);
    expect(list.textContent).to.equal('2344');
  });

  it('removes rows after its named template has gone', () => {
    const rows = ko.observableArray([1, 2]);
    const template = bindOne(
      `<template id="cell">x</template><p data-bind="template: { name: 'cell', foreach: rows }"></p>`,
      { rows },
    );
    const list = template.nextSibling;
    template.remove();
    rows.pop();
    expect(list.textContent).to.equal('x');
  });
});

describe('a list that is filled item by item', () => {
  it('does not look at all its rows each time', () => {
    const rows = ko.observableArray(range(500));
    const first = listOf(rows).firstChild;
    let looks = 0;
    Object.defineProperty(first, 'nextSibling', { get: () => (looks++, first.nextElementSibling) });
    for (const item of range(20)) rows.push(item);
    expect(looks).to.equal(1);
  });
});

describe("a list's callbacks", () => {
  it('find the earlier rows gone when it is cleared', () => {
    const [rows, left] = [ko.observableArray(['a', 'b', 'c']), []];
    const list = listOf(rows);
    for (const row of [...list.children].slice(1))
      ko.utils.domNodeDisposal.addDisposeCallback(row, () => left.push(list.textContent));
    rows([]);
    expect(left).to.eql(['bc', 'c']);
  });

  it('get the options as this, in afterRender', () => {
    const seen = [];
    function note() {
      seen.push(this.foreach);
    }
    bindOne('<p data-bind="foreach: { data: [7], afterRender: note }"><b></b></p>', { note });
    expect(seen).to.eql([[7]]);
  });
});
