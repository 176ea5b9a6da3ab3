import { expect } from 'chai';
import ko from 'knockout';
import reference from 'knockout-reference';
import { afterTest } from './test-support/cleanup';
import { place } from './test-support/page';

const isLong = (word) => word.length > 3;
const words = () => ['oar', 'mast', 'oar', 'keel'];
const collect = (visit) => {
  const calls = [];
  visit(function (...args) {
    calls.push([typeof this === 'object' && this?.owner, ...args]);
  });
  return calls;
};
const edited = (value, edit) => (edit(value), value);

/** Each is run on both runtimes. */
const uses = {
  arrayForEach: ({ utils }) =>
    collect((visit) => utils.arrayForEach({ length: 2, 0: 'a', 1: 'b' }, visit, { owner: 1 })),
  arrayFirst: ({ utils }) => [
    utils.arrayFirst(words(), isLong),
    utils.arrayFirst([], isLong),
    collect((visit) => utils.arrayFirst(['a'], visit, { owner: 1 })),
  ],
  arrayFilter: ({ utils }) => [utils.arrayFilter(words(), isLong), utils.arrayFilter(null, isLong)],
  arrayMap: ({ utils }) => [
    utils.arrayMap(words(), (word, index) => word + index),
    utils.arrayMap(undefined, isLong),
    utils.arrayMap('ab', isLong),
  ],
  arrayIndexOf: ({ utils }) => [
    utils.arrayIndexOf(words(), 'keel'),
    utils.arrayIndexOf({ length: 1, 0: 'a' }, 'a'),
    utils.arrayIndexOf([1], '1'),
  ],
  arrayGetDistinctValues: ({ utils }) => [utils.arrayGetDistinctValues(words()), utils.arrayGetDistinctValues(null)],
  arrayPushAll: ({ utils }) => utils.arrayPushAll(utils.arrayPushAll([1], [2]), { length: 1, 0: 3 }),
  arrayRemoveItem: ({ utils }) =>
    ['oar', 'keel', 'none'].map((word) => edited(words(), (list) => utils.arrayRemoveItem(list, word))),
  addOrRemoveItem: ({ utils, observableArray }) =>
    [
      ['oar', true],
      ['oar', false],
      ['sail', true],
      ['sail', false],
    ].map((args) => edited(observableArray(words()), (list) => utils.addOrRemoveItem(list, ...args))()),
  extend: ({ utils }) => [
    utils.extend({ a: 1 }, Object.assign(Object.create({ inherited: 1 }), { b: undefined })),
    utils.extend({}, null),
  ],
  objectForEach: ({ utils }) => [
    collect((visit) => utils.objectForEach({ a: 1, b: 2 }, visit)),
    collect((visit) => utils.objectForEach(null, visit)),
  ],
  objectMap: ({ utils }) => [
    utils.objectMap({ a: 1 }, (value, key, all) => [value, key, all]),
    utils.objectMap(null, isLong),
  ],
  range: ({ utils, observable }) => [utils.range(observable(-1), 2), utils.range(3, 2)],
  peekObservable: ({ utils, observable, computed }) => [
    utils.peekObservable(1),
    computed(() => utils.peekObservable(observable(2))).isActive(),
  ],
  parseJson: ({ utils }) => [' {"a": 1} ', '', '  ', 5, null].map(utils.parseJson),
  stringifyJson: ({ utils, observable }) => utils.stringifyJson(observable({ a: [1] }), null, 1),
  toggleDomNodeCssClass: ({ utils }) =>
    [
      [' b  c ', true],
      ['a b', false],
      ['', true],
      [null, true],
    ].map(
      (args) =>
        edited(place('<i class="a"></i>').firstChild, (node) => utils.toggleDomNodeCssClass(node, ...args)).className,
    ),
  setTextContent: ({ utils, observable }) =>
    [observable('<b>'), null].map(
      (text) => edited(place('<i></i>old'), (node) => utils.setTextContent(node, text)).innerHTML,
    ),
  setHtml: ({ utils, observable }) =>
    [observable('<b>a</b>'), null, 0].map(
      (html) => edited(place('old'), (node) => utils.setHtml(node, html)).innerHTML,
    ),
  parseHtmlFragment: ({ utils }) =>
    ['a<b></b><!--c-->', '', '<li>a<li>b', '<style></style>x'].map((html) =>
      utils.parseHtmlFragment(html).map((node) => node.nodeName),
    ),
  triggerEvent({ utils }) {
    const [box, seen] = [place('<input type="checkbox">').firstChild, []];
    for (const type of ['click', 'change', 'custom'])
      utils.registerEventHandler(box.parentNode, type, (event) => seen.push(event.type));
    for (const type of ['click', 'custom']) utils.triggerEvent(box, type);
    return [seen, box.checked];
  },
  getFormFields: ({ utils }) =>
    ['a', /^b/].map((name) =>
      utils
        .getFormFields(place('<input name="a"><input name="b1"><textarea name="b2"></textarea>'), name)
        .map((field) => field.name),
    ),
  postJson({ utils, observable }) {
    const source = place(
      '<form action="/save"><input name="authenticity_token" value="t"><input name="other" value="o"></form>',
    ).firstChild;
    let posted;
    const submitter = (form) => (posted = [form.method, new URL(form.action).pathname, [...new FormData(form)]]);
    utils.postJson(source, observable({ ship: observable({ id: 1 }) }), { params: { page: 2 }, submitter });
    return posted;
  },
  domData: ({ utils: { domData } }) => {
    const node = place('');
    domData.set(node, 'constructor', 0);
    return [
      domData.get(node, 'constructor'),
      domData.get(node, 'other'),
      domData.clear(node),
      domData.clear(node),
      domData.get(node, 'constructor'),
    ];
  },
};

describe('ko.utils gives what Knockout gives', () => {
  for (const [name, use] of Object.entries(uses)) it(name, () => expect(use(ko)).to.eql(use(reference)));
});

describe('in another window', () => {
  it("bindings work, with that window's own templates", () => {
    const inner = place('<iframe></iframe>').firstChild.contentDocument;
    inner.body.innerHTML = `<script type="text/html" id="row"><input data-bind="value: $data"></script>
      <p data-bind="template: { name: 'row', foreach: rows }"></p>`;
    const rows = ko.observableArray(['a']);
    ko.applyBindings({ rows }, inner.body);
    afterTest(() => ko.cleanNode(inner.body));
    rows.push('b');
    rows.push('c');
    expect([...inner.querySelectorAll('input')].map(({ value }) => value)).to.eql(['a', 'b', 'c']);
  });
});
