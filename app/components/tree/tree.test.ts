import { expect } from 'chai';
import ko from 'knockout';
import { setLanguage } from 'southpaw/i18n';
import { listen } from 'southpaw/pubsub';
import { mount, press, textsOf, unmount, until } from 'southpaw/testing';
import type { TreeNodeData } from './tree';

const food = () => [
  { title: 'Fruit', nodes: [{ title: 'Apple' }, { title: 'Apricot' }] },
  { title: 'Nuts', expanded: false, nodes: [{ title: 'Pecan' }] },
  { title: 'Anise' },
];

async function showTree(nodes: TreeNodeData['nodes'] = food(), params = {}) {
  const { element } = await mount('tree', { data: { title: 'Food', nodes }, ...params });
  const titles = () => textsOf(element, '[role=treeitem]');
  return {
    element,
    titles,
    row: (title: string) => element.querySelectorAll<HTMLElement>('[role=treeitem]')[titles().indexOf(title)],
    shows: (...expected: string[]) => until(() => titles().join() === expected.join()),
  };
}

const focusAfter = (...keys: string[]) => keys.map((key) => (press(key), document.activeElement!.textContent.trim()));

describe('tree', () => {
  afterEach(() => setLanguage());

  it('shows nodes expanded unless told otherwise, with titles as text', async () => {
    const { titles } = await showTree([...food(), { title: '<img src=x>' }]);
    expect(titles()).to.eql(['Fruit', 'Apple', 'Apricot', 'Nuts', 'Anise', '<img src=x>']);
  });

  it('moves through the visible rows with the arrows, Home and End', async () => {
    const { row } = await showTree();
    row('Fruit').focus();
    expect(focusAfter('ArrowUp', 'ArrowRight', 'ArrowDown', 'ArrowLeft', 'End', 'ArrowDown', 'ArrowUp', 'Home')).to.eql(
      ['Fruit', 'Apple', 'Apricot', 'Fruit', 'Anise', 'Anise', 'Nuts', 'Fruit'],
    );
  });

  it('opens with Right and shuts with Left', async () => {
    const { row, shows } = await showTree();
    row('Nuts').focus();
    press('ArrowRight');
    await shows('Fruit', 'Apple', 'Apricot', 'Nuts', 'Pecan', 'Anise');
    press('ArrowLeft');
    expect([row('Nuts').ariaExpanded, row('Pecan'), row('Anise').ariaExpanded]).to.eql(['false', undefined, null]);
  });

  it('has one tab stop, also when the focused row has gone', async () => {
    const expanded = ko.observable(true);
    const { element, row } = await showTree([{ title: 'Fruit', expanded, nodes: [{ title: 'Apple' }] }]);
    row('Apple').focus();
    expect(textsOf(element, '[tabindex="0"]')).to.eql(['Apple']);
    expanded(false);
    expect(textsOf(element, '[tabindex="0"]')).to.eql(['Fruit']);
  });

  it('hands the focus to the branch that hides its row, and does not take it back', async () => {
    const expanded = ko.observable(true);
    const { row, shows } = await showTree([{ title: 'Fruit', expanded, nodes: [{ title: 'Apple' }] }]);
    row('Apple').focus();
    expanded(false);
    await until(() => document.activeElement === row('Fruit'));
    expanded(true);
    await shows('Fruit', 'Apple');
    expect(document.activeElement).to.equal(row('Fruit'));
  });

  it('jumps to a row by its first letter', async () => {
    const { row } = await showTree();
    row('Fruit').focus();
    expect(focusAfter('n')).to.eql(['Nuts']);
  });

  it('follows observable titles and lists, and keeps the rows that stay', async () => {
    const title = ko.observable('Fig');
    const nodes = ko.observableArray<TreeNodeData>([{ title }]);
    const { row, shows } = await showTree(nodes);
    const kept = row('Fig');
    nodes.unshift({ title: 'Date' });
    title('Figs');
    await shows('Date', 'Figs');
    expect(row('Figs')).to.equal(kept);
  });

  it('publishes the chosen node on its topic, unheard by another tree over the same data', async () => {
    const nodes = food();
    const [first, second] = [await showTree(nodes), await showTree(nodes, { topic: 'tree.second' })];
    const heard: unknown[] = [];
    const listener = listen('tree.selected', (node) => void heard.push(node));
    first.row('Anise').focus();
    press('Enter');
    second.row('Fruit').click();
    listener.dispose();
    expect(heard).to.have.ordered.members([nodes[2]]);
    expect(textsOf(first.element, '[aria-selected=true]')).to.eql(['Anise']);
    expect(textsOf(second.element, '[aria-selected=true]')).to.eql(['Fruit']);
    expect(first.titles()).to.include('Apple');
  });

  it('links to a url, but never to one that runs script', async () => {
    const unsafe = [
      'javascript:alert(1)',
      ' JaVaScRiPt:alert(1)',
      'java\nscript:alert(1)',
      'data:text/html,x',
      'http://[',
    ];
    const { element } = await showTree(['#/orders', ...unsafe].map((url) => ({ title: 'Link', url })));
    expect([...element.querySelectorAll('[href]')].map((link) => link.getAttribute('href'))).to.eql(['#/orders']);
  });

  it('loads children when first opened, shows a failure, and retries', async () => {
    let calls = 0;
    const load = async () => (++calls === 1 ? Promise.reject(new Error('offline')) : [{ title: 'Child' }]);
    const { row, shows } = await showTree([{ title: 'Lazy', load }]);
    const lazy = row('Lazy');
    expect(calls).to.equal(0);
    lazy.click();
    await shows('Lazy Did not load: offline Retry');
    press('Enter');
    await shows('Lazy', 'Child');
    lazy.click();
    lazy.click();
    await shows('Lazy', 'Child');
    expect(calls).to.equal(2);
  });

  it('never reads below a collapsed branch of a tree of 100,000 nodes', async () => {
    let reads = 0;
    const leaves = () =>
      Array.from({ length: 10_000 }, () => new Proxy({ title: 'Leaf' }, { get: () => void reads++ }));
    const branches = Array.from({ length: 10 }, () => ({ title: 'Branch', expanded: false, nodes: leaves() }));
    const { titles } = await showTree(branches);
    expect([titles().length, reads]).to.eql([10, 0]);
  });

  it('refuses a cycle where it closes, and allows a node that is merely shared', async () => {
    const shared = { title: 'Shared' };
    const loop = { title: 'Loop', nodes: [shared] as TreeNodeData[] };
    loop.nodes.push(loop);
    const { titles } = await showTree([loop, shared]);
    expect(titles()).to.eql(['Loop', 'Shared', 'Loop Cyclic data: this node contains itself.', 'Shared']);
  });

  it('leaves no subscription or request behind', async () => {
    const [title, expanded, selected] = [ko.observable('Lazy'), ko.observable(true), ko.observable()];
    let signal!: AbortSignal;
    const load = (given: AbortSignal) => new Promise<never>(() => (signal = given));
    const nodes = ko.observableArray<TreeNodeData>([{ title, expanded, load }]);
    await showTree(nodes, { selected });
    unmount();
    expect([title, expanded, selected, nodes].map((each) => each.getSubscriptionsCount())).to.eql([0, 0, 0, 0]);
    expect(signal.aborted).to.be.true;
  });

  it('opens with Left and shuts with Right in a right-to-left page', async () => {
    const { element, row, titles } = await showTree();
    element.dir = 'rtl';
    row('Nuts').focus();
    press('ArrowLeft');
    await until(() => row('Pecan'));
    expect(focusAfter('ArrowLeft', 'ArrowRight', 'ArrowRight')).to.eql(['Pecan', 'Nuts', 'Nuts']);
    expect(titles()).not.to.include('Pecan');
  });

  it('words a failure in the app’s language', async () => {
    const { element, row } = await showTree([{ title: 'Far', load: () => Promise.reject(new Error('503')) }]);
    row('Far').click();
    await until(() => element.querySelector('[role=alert]'));
    setLanguage('de', { 'Did not load: {reason}': 'Fehler {reason}.', Retry: 'Nochmal' });
    expect(textsOf(element, '[role=alert]')).to.eql(['Fehler 503. Nochmal']);
  });
});
