import { expect } from 'chai';
import fc from 'fast-check';
import ko from 'knockout';
import { fill, mount, press, unmount, until } from 'southpaw/testing';
import { forAllAsync } from '../../../scripts/test-support/random';

interface Plain {
  id: number;
  title: string;
  nodes?: Plain[];
}

/** What the tree should show, worked out the slow and plain way. */
class Model {
  root: Plain = { id: 0, title: 'Root', nodes: [] };
  shut = new Set<number>();
  openInFilter = new Map<number, boolean>();
  selected = new Set<number>();
  checked = new Set<number>();
  filter = '';
  private lastId = 0;

  add(parent: Plain, at: number, isFolder: boolean): void {
    const id = ++this.lastId;
    parent.nodes!.splice(at, 0, { id, title: `${'abc'[id % 3]}${id}`, nodes: isFolder ? [] : undefined });
  }

  all = (node = this.root): Plain[] => (node.nodes ?? []).flatMap((child) => [child, ...this.all(child)]);
  folders = () => [this.root, ...this.all()].filter(({ nodes }) => nodes);
  parentOf = (node: Plain) => this.folders().find(({ nodes }) => nodes!.includes(node))!;
  leavesOf = (node: Plain) => [node, ...this.all(node)].filter(({ nodes }) => !nodes?.length);
  matches = (node: Plain) => node.title.includes(this.filter);
  holdsMatch = (node: Plain) => this.all(node).some(this.matches);
  remove = (node: Plain) => this.parentOf(node).nodes!.splice(this.parentOf(node).nodes!.indexOf(node), 1);

  isOpen(node: Plain): boolean {
    return this.filter ? (this.openInFilter.get(node.id) ?? this.holdsMatch(node)) : !this.shut.has(node.id);
  }

  setOpen({ id }: Plain, open: boolean): void {
    if (this.filter) this.openInFilter.set(id, open);
    else this.shut[open ? 'delete' : 'add'](id);
  }

  reveal(node: Plain): void {
    for (let above = this.parentOf(node); above; above = this.parentOf(above)) {
      this.shut.delete(above.id);
      this.setOpen(above, true);
    }
  }

  tick(node: Plain): string {
    const ticks = new Set(this.leavesOf(node).map(({ id }) => this.checked.has(id)));
    return ticks.size > 1 ? 'mixed' : String(ticks.has(true));
  }

  rows(parent = this.root, level = 1): { node: Plain; text: string }[] {
    const isFiltered = parent === this.root || this.holdsMatch(parent);
    const nodes = parent.nodes!.filter((node) => !isFiltered || this.matches(node) || this.holdsMatch(node));
    return nodes.flatMap((node, at) => {
      const open = node.nodes?.length ? this.isOpen(node) : null;
      const text = [node.title, level, at + 1, nodes.length, open, this.selected.has(node.id), this.tick(node)].join();
      return [{ node, text }, ...(open ? this.rows(node, level + 1) : [])];
    });
  }
}

const describeRow = (row: Element) =>
  [
    row.textContent.trim(),
    row.ariaLevel,
    row.ariaPosInSet,
    row.ariaSetSize,
    row.ariaExpanded,
    row.ariaSelected,
    row.ariaChecked,
  ].join();

/** A message comes after all microtasks, and sooner than a timer. */
const settled = () =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = resolve;
    port2.postMessage(0);
  });

const userActions = ['toggle', 'arrow', 'ctrlClick', 'range', 'tick', 'rename', 'cutAndPaste'] as const;
const dataChanges = ['add', 'remove', 'reorder', 'reparent', 'filter', 'select'] as const;
const steps = fc.array(fc.tuple(fc.constantFrom(...userActions, ...dataChanges), fc.nat(99), fc.nat(99)), {
  minLength: 15,
  maxLength: 30,
});

async function play(sequence: [string, number, number][], isDeferred: boolean): Promise<void> {
  ko.options.deferUpdates = isDeferred;
  const model = new Model();
  const pick = <T>(list: T[], n: number) => list[n % list.length];
  for (let n = 0; n < 12; n++) model.add(pick(model.folders(), n * 5), 0, n % 2 === 0);

  // Each change is a refetch: the tree never sees an object twice.
  const data = ko.observable(structuredClone(model.root));
  const refetch = () => data(structuredClone(model.root));
  const byId = ({ id }: Plain) => [model.root, ...model.all()].find((node) => node.id === id)!;
  const [selected, checked, filter] = [ko.observableArray<Plain>(), ko.observableArray<Plain>(), ko.observable('')];
  const rename = async (node: Plain, title: string) => void ((byId(node).title = title), refetch());
  const move = (node: Plain, parent: Plain, index: number) => {
    const [moved] = model.remove(byId(node));
    byId(parent).nodes!.splice(index, 0, moved);
    refetch();
  };
  const { element } = await mount('tree', { data, multiple: true, selected, checked, filter, rename, move });
  const elements = () => [...element.querySelectorAll<HTMLElement>('[role=treeitem]')];
  const click = (target: Element, keys = {}) =>
    target.dispatchEvent(new MouseEvent('click', { bubbles: true, ...keys }));
  let focused: Plain | undefined;

  for (const [action, a, b] of sequence) {
    const rows = model.rows().map(({ node }) => node);
    const isByUser = userActions.includes(action as never);
    const node = pick(isByUser ? rows : model.all(), a);
    if (!node) continue;
    const other = pick(rows, b);
    const elementOf = (each: Plain) => elements()[rows.indexOf(each)];
    const flip = (each: Plain) => model.selected.delete(each.id) || model.selected.add(each.id);
    if (isByUser) elementOf((focused = node)).focus();

    if (action === 'toggle' && node.nodes?.length) {
      model.setOpen(node, !model.isOpen(node));
      click(elementOf(node).querySelector('.tree-toggle')!);
    } else if (action === 'arrow') {
      focused = rows[rows.indexOf(node) + (b % 2 ? 1 : -1)] ?? node;
      press(b % 2 ? 'ArrowDown' : 'ArrowUp');
    } else if (action === 'ctrlClick') {
      flip(node);
      click(elementOf(node), { ctrlKey: true });
    } else if (action === 'range') {
      const [from, to] = [rows.indexOf(node), rows.indexOf((focused = other))].sort((x, y) => x - y);
      model.selected = new Set(rows.slice(from, to + 1).map(({ id }) => id));
      click(elementOf(node), { ctrlKey: true });
      click(elementOf(other), { shiftKey: true });
    } else if (action === 'tick') {
      const isTicked = model.tick(node) === 'true';
      for (const { id } of [node, ...model.all(node)]) model.checked.delete(id);
      for (const { id } of isTicked ? [] : model.leavesOf(node)) model.checked.add(id);
      if (b % 2) press(' ');
      else elementOf(node).querySelector('input')!.click();
    } else if (action === 'rename') {
      const title = `${node.title}${'abc'[b % 3]}`;
      press('F2');
      fill(await until(() => element.querySelector<HTMLInputElement>('.edit-field:focus')), title);
      refetch();
      await settled();
      press('Enter');
      await until(() => node.title === title);
    } else if (action === 'cutAndPaste') {
      const held = model.selected.has(node.id) ? model.all().filter(({ id }) => model.selected.has(id)) : [node];
      const moving = held.filter((each) => !held.some((above) => model.all(above).includes(each)));
      const parent = other.nodes ? other : model.parentOf(other);
      const isAllowed = !moving.some((each) => each === parent || model.all(each).includes(parent));
      const gap = other.nodes ? parent.nodes!.length : parent.nodes!.indexOf(other) + 1;
      const staying = (nodes: Plain[]) => nodes.filter((each) => !moving.includes(each));
      const moved = [...staying(parent.nodes!.slice(0, gap)), ...moving, ...staying(parent.nodes!.slice(gap))];
      const expected = (isAllowed ? moved : parent.nodes!).map(({ id }) => id);
      press('x', { ctrlKey: true });
      elementOf(other).focus();
      press('v', { ctrlKey: true });
      await settled();
      expect(parent.nodes!.map(({ id }) => id)).to.eql(expected);
      focused = isAllowed ? moving[0] : other;
      if (isAllowed) model.reveal(moving[0]);
    } else if (action === 'add') {
      model.add(pick(model.folders(), a), b % 3, b % 2 === 0);
    } else if (action === 'remove') {
      model.remove(node);
    } else if (action === 'reorder') {
      pick(model.folders(), a).nodes!.reverse();
    } else if (action === 'reparent') {
      const [moved] = model.remove(node);
      pick(model.folders(), b).nodes!.unshift(moved);
    } else if (action === 'filter') {
      const text = pick(['', '', 'a', 'b', '1'], b);
      if (text !== model.filter) model.openInFilter.clear();
      filter((model.filter = text));
    } else if (action === 'select') {
      if (!model.selected.has(node.id)) model.reveal(node);
      model.selected = new Set([node.id]);
      selected([{ ...node }]);
    }
    if (!isByUser) refetch();
    await settled();

    const after = model.rows();
    const idsOf = (nodes: Plain[]) => nodes.map(({ id }) => id);
    expect(elements().map(describeRow), action).to.eql(after.map(({ text }) => text));
    expect(idsOf(selected()), action).to.have.members([...model.selected]);
    expect(idsOf(checked()), action).to.have.members([...model.checked]);
    expect(element.querySelectorAll('[tabindex="0"]').length, action).to.equal(after.length ? 1 : 0);
    if (!focused) continue;
    const [actual, expected] = [
      elements().indexOf(document.activeElement as never),
      after.findIndex(({ node }) => node === focused),
    ];
    if (expected >= 0) expect(actual, `the focus after ${action}`).to.equal(expected);
    else if (after.length) expect(actual, `the focus after ${action}`).to.be.at.least(0);
    focused = after[actual]?.node;
  }
}

describe('tree, at random', () => {
  afterEach(() => void (ko.options.deferUpdates = false));

  it('shows what a plain model does, after any user actions and refetches', async function () {
    this.timeout(120_000);
    await forAllAsync(fc.tuple(steps, fc.boolean()), 30, (input) => play(...input).finally(unmount));
  });
});
