import { expect } from 'chai';
import ko from 'knockout';
import { patch } from '../test-support/cleanup';
import { bind, bindOne, place, texts } from '../test-support/page';

const handler = (name, members) => patch(ko.bindingHandlers, name, members);

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}

describe('a custom binding', () => {
  it('gets init once and untracked, and update for each change of what update reads', () => {
    const [calls, first, second] = [[], ko.observable(1), ko.observable(1)];
    handler('probe', {
      init: () => void calls.push(`init ${first()}`),
      update: (_, value) => calls.push(`update ${value()()}`),
    });
    bind('<p data-bind="probe: second, visible: first"></p>', { first, second });
    first(2);
    second(2);
    expect(calls).to.eql(['init 1', 'update 1', 'update 2']);
  });

  it('sees its neighbours, its data and its context', () => {
    let seen;
    handler('probe', {
      init: (_element, _value, all, data, context) =>
        void (seen = [
          all.get('size'),
          all.has('size'),
          all.has('toString'),
          all.get('no'),
          all(),
          data,
          context.$parent,
        ]),
    });
    bind(`<p data-bind="with: 'x'"><b data-bind="probe, size: 1 + 1"></b></p>`, 'outer');
    expect([seen.slice(0, 2), seen.slice(3)]).to.eql([
      [2, true],
      [undefined, { probe: undefined, size: 2 }, 'x', 'outer'],
    ]);
  });

  it('can tell its first update through computedContext', () => {
    const [beat, seen] = [ko.observable(0), []];
    handler('probe', {
      update: () => seen.push([beat(), ko.computedContext.isInitial(), ko.computedContext.getDependenciesCount()]),
    });
    bind('<p data-bind="probe"></p>');
    beat(1);
    expect(seen).to.eql([
      [0, true, 1],
      [1, false, 1],
    ]);
  });

  it('can rewrite its value and add bindings before they are parsed', () => {
    handler('tip', { preprocess: (value, _name, add) => void add('attr', `{ title: ${value} }`) });
    expect(bindOne(`<p data-bind="tip: 'ahoy'"></p>`).title).to.equal('ahoy');
  });

  const rearrangements = {
    'adds bound children': [
      (element) => element.insertAdjacentHTML('afterbegin', '<u data-bind="text: $data * 10"></u>'),
      '10 1 1',
    ],
    'removes its children': [(element) => element.replaceChildren(), '1'],
    'wraps its children': [
      (element) => element.appendChild(document.createElement('span')).append(element.firstChild),
      '1 1',
    ],
    "changes a child's binding": [(element) => element.firstChild.setAttribute('data-bind', 'text: -$data'), '-1 1'],
    'puts a node before itself': [(element) => element.before(document.createElement('hr')), '1 1'],
    'wraps itself': [
      (element) => {
        const wrapper = document.createElement('span');
        element.replaceWith(wrapper);
        wrapper.append(element);
      },
      '1 1',
    ],
  };
  for (const [name, [init, expected]] of Object.entries(rearrangements)) {
    it(`that ${name} in a row leaves the rest of the row rightly bound`, () => {
      handler('meddle', { init: (element) => void init(element) });
      const row = '<li><i data-bind="meddle"><u data-bind="text: $data"></u></i><u data-bind="text: $data"></u></li>';
      const rows = bindOne(`<ul data-bind="foreach: [1, 1, 1]">${row}</ul>`).children;
      expect([...rows].map((each) => texts(each, 'u').join(' '))).to.eql([expected, expected, expected]);
    });
  }

  it('can take over its children in some rows and not in others', () => {
    handler('guard', { init: (_element, value) => ({ controlsDescendantBindings: value() }) });
    const root = bind(
      '<p data-bind="foreach: [0, 1, 0]"><i data-bind="guard: $data"><b data-bind="text: $index">-</b></i></p>',
    );
    expect(root.textContent).to.equal('0-2');
  });

  it('can edit its virtual children', () => {
    const { childNodes, emptyNode, firstChild, insertAfter, nextSibling, prepend, setDomNodeChildren } =
      ko.virtualElements;
    const root = place('(<!-- ko any -->a<!-- ko inner -->b<!-- /ko -->c<!-- /ko -->)');
    const start = root.childNodes[1];
    expect([childNodes(start).length, nextSibling(nextSibling(firstChild(start))).data]).to.eql([5, 'c']);
    expect(nextSibling(childNodes(start).at(-1))).to.be.null;
    setDomNodeChildren(start, [new Text('2')]);
    insertAfter(start, new Text('3'), firstChild(start));
    prepend(start, new Text('1'));
    insertAfter(start, new Text('0'), null);
    expect(root.textContent).to.equal('(0123)');
    emptyNode(start);
    expect([root.textContent, firstChild(start)]).to.eql(['()', null]);
  });
});

describe('applying bindings', () => {
  it('takes bindings as an object, a function or accessors', () => {
    const [word, [first, second, third]] = [ko.observable('a'), place('<b></b><b></b><b></b>').children];
    ko.applyBindingsToNode(first, { text: word });
    ko.applyBindingsToNode(second, (context) => ({ text: context.$data + word() }), '>');
    ko.applyBindingAccessorsToNode(third, { text: () => word() + word() }, {});
    word('b');
    expect(texts(first.parentNode, 'b')).to.eql(['b', '>b', 'bb']);
  });

  it('leaves the content of script, textarea and template alone', () => {
    const inner = '<b data-bind="text: missing"></b>';
    const markup = `<script type="text/html">${inner}</script><template>${inner}</template>`;
    expect(bind(markup).innerHTML).to.equal(markup);
  });

  it('lets preprocessNode replace nodes, in rows too', () => {
    patch(ko.bindingProvider.instance, 'preprocessNode', (node) => {
      if (node.nodeType !== Node.COMMENT_NODE || !node.data.startsWith('=')) return;
      const nodes = [new Comment(`ko text: ${node.data.slice(1)}`), new Comment('/ko')];
      node.replaceWith(...nodes);
      return nodes;
    });
    const rows = ko.observableArray(['a', 'b']);
    const root = bind('<!--=1--><p data-bind="foreach: rows"><!--=$data--></p>', { rows });
    rows.reverse();
    rows.pop();
    expect(root.textContent).to.equal('1b');
  });

  const mistakes = {
    'You cannot apply bindings multiple times': () => ko.applyBindings({}, bind('<p data-bind="text: 1"></p>')),
    'second parameter should be a DOM node': () => ko.applyBindings({}, null),
    'are trying to control descendant bindings': () => bind('<p data-bind="if: 1, with: 1">a</p>'),
    'cannot be used with virtual elements': () => bind('<!-- ko visible: 1 --><!-- /ko -->'),
    'Cannot find closing comment tag': () => bind('<!-- ko if: 1 -->'),
    'Unable to parse bindings': () => bind('<p data-bind="text: 1 +"></p>'),
    'have a cyclic dependency': () => {
      handler('hen', { after: ['egg'] });
      handler('egg', { after: ['hen'] });
      bind('<p data-bind="hen, egg"></p>');
    },
  };
  for (const [words, mistake] of Object.entries(mistakes)) it(`says "${words}"`, () => expect(mistake).to.throw(words));

  it('says on an error which binding threw, at first and on an update', () => {
    const root = place('<p data-bind="foreach: [1]"><b data-bind="visible: true, text: $root.ship().name"></b></p>');
    const ship = ko.observable({});
    ko.applyBindings({ ship }, root);
    const errors = [
      thrownBy(() => ship(null)),
      thrownBy(() => bind('<p data-bind="if: 1"><b data-bind="text: ship().name"></b></p>', { ship })),
    ];
    for (const { name, binding } of errors) {
      expect([name, binding.name, binding.node.tagName]).to.eql(['TypeError', 'text', 'B']);
      expect(binding.text).to.contain('ship().name');
    }
    expect(errors[1].message).to.match(/^Unable to process binding "/);
  });

  it('reaches the bottom of very deep markup, and so does cleanNode', () => {
    const word = ko.observable('a');
    const leaf = Object.assign(document.createElement('b'), { innerHTML: '<i data-bind="text: word"></i>' });
    let root = leaf;
    // Kept out of the document, whose layout has a depth limit of its own.
    for (let depth = 0; depth < 8000; depth++) {
      const parent = document.createElement('b');
      parent.append(root);
      root = parent;
    }
    ko.applyBindings({ word }, root);
    expect(leaf.textContent).to.equal('a');
    ko.cleanNode(root);
    expect(word.getSubscriptionsCount()).to.equal(0);
  });
});
