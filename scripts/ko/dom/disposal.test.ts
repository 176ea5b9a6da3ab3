import { expect } from 'chai';
import ko from 'knockout';
import { patch } from '../test-support/cleanup';
import { bind, bindOne, place } from '../test-support/page';

const { addDisposeCallback, removeDisposeCallback } = ko.utils.domNodeDisposal;

describe('cleaning a node', () => {
  it('runs the callbacks of elements and comments below it once, parents first, and then drops their data', () => {
    const [root, calls] = [place('<p><!-- note --><b></b></p>'), []];
    const dropped = () => calls.push('dropped');
    for (const node of [root.firstChild, ...root.firstChild.childNodes]) {
      ko.utils.domData.set(node, 'name', node.nodeName);
      addDisposeCallback(node, (cleaned) => calls.push(ko.utils.domData.get(cleaned, 'name')));
      addDisposeCallback(node, dropped);
      removeDisposeCallback(node, dropped);
    }
    ko.cleanNode(ko.cleanNode(root));
    expect([calls, ko.utils.domData.get(root.firstChild, 'name'), root.isConnected]).to.eql([
      ['P', '#comment', 'B'],
      undefined,
      true,
    ]);
  });

  it('reaches every node when a callback removes its own node or a sibling', () => {
    const [root, calls] = [place('<b>0</b><b>1</b><b>2</b><b>3</b>'), []];
    const nodes = [...root.children];
    nodes.forEach((node) => addDisposeCallback(node, () => calls.push(node.textContent)));
    addDisposeCallback(nodes[0], () => nodes[0].remove());
    addDisposeCallback(nodes[1], () => ko.removeNode(nodes[2]));
    ko.cleanNode(root);
    expect(calls).to.eql(['0', '1', '2', '3']);
  });

  it('reaches nodes that a script has added to a row', () => {
    const [rows, word] = [ko.observableArray([1]), ko.observable()];
    const list = bindOne('<p data-bind="foreach: rows"><b><i></i></b></p>', { rows });
    ko.applyBindingsToNode(list.querySelector('i').appendChild(document.createElement('u')), { text: word });
    rows([]);
    expect(word.getSubscriptionsCount()).to.equal(0);
  });

  it('ends one part of a row, and leaves the rest alive', () => {
    const word = ko.observable('a');
    const list = bindOne(
      '<p data-bind="foreach: [1]"><b data-bind="text: $root.word"></b><i data-bind="text: $root.word"></i></p>',
      { word },
    );
    ko.cleanNode(list.firstChild);
    word('b');
    expect(list.textContent).to.equal('ab');
  });

  it('gives the computed that causes it no dependency', () => {
    const [root, bystander] = [place(''), ko.observable()];
    addDisposeCallback(root, () => bystander());
    expect(ko.computed(() => ko.cleanNode(root)).getDependenciesCount()).to.equal(0);
  });

  it('calls a replaced cleanExternalData for each element of a removed row', () => {
    const [rows, cleaned] = [ko.observableArray([1]), []];
    bind('<p data-bind="foreach: rows"><b><i></i></b></p>', { rows });
    patch(ko.utils.domNodeDisposal, 'cleanExternalData', (node) => cleaned.push(node.nodeName));
    rows([]);
    expect(cleaned).to.eql(['B', 'I']);
  });

  it('needs callbacks to be functions', () => {
    expect(() => addDisposeCallback(place(''), 'no')).to.throw('Callback must be a function');
  });
});

describe('a node that is taken out without cleaning', () => {
  it('ends its bindings at their next change', () => {
    const word = ko.observable('a');
    const element = bindOne('<b data-bind="text: word"></b>', { word });
    element.remove();
    word('b');
    expect([element.textContent, word.getSubscriptionsCount()]).to.eql(['a', 0]);
  });

  it('is not mistaken for one that has yet to be put in', () => {
    const [word, element] = [ko.observable('a'), document.createElement('b')];
    ko.applyBindingsToNode(element, { text: word });
    word('b');
    place('').append(element);
    word('c');
    expect(element.textContent).to.equal('c');
  });
});
