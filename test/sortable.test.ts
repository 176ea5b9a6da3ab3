import { expect } from 'chai';
import type { Page } from 'playwright-core';
import { buildAndServe, scratchApp, type Site, until, visit } from './support';

const list = (name: string, more = '') => `
  <ul class="list-group col p-3 border" style="min-height: 16rem" aria-label="${name}"
      data-bind="sortable: { data: ${name}, options: options, ${more} }">
    <li class="list-group-item p-3" data-bind="text: $data"></li>
  </ul>`;

const files = {
  'app/pages/home/home.html': `
    <h1>Lists</h1>
    <div class="d-flex gap-4">
      ${list('todo', 'afterMove: note')}
      ${list('doing', 'allowDrop: (items) => items().length < 2, afterMove: note')}
      <!-- ko if: hasDone -->${list('done', "beforeMove: (move) => { move.cancelDrop = move.item === 'B' }")}<!-- /ko -->
    </div>`,
  'app/pages/home/home.ts': `
    import ko from 'knockout';
    import 'southpaw/plugins/sortable';
    export default class Home {
      todo = ko.observableArray(['A', 'B', 'C']);
      doing = ko.observableArray(['X']);
      done = ko.observableArray([]);
      hasDone = ko.observable(true);
      moves = [];
      note = (move) => this.moves.push([move.item, move.sourceIndex, move.targetIndex]);
      constructor({ query }) {
        this.options = { forceFallback: query.has('fallback') };
        window.model = this;
      }
    }`,
};

const row = (page: Page, text: string) => page.locator('li:not(.sortable-fallback)', { hasText: text });

/** Waits until the page shows these lists, and checks that the arrays say the same. */
async function expectLists(page: Page, expected: string) {
  const shown = async () => (await page.locator('ul').allTextContents()).join('|').replace(/\s/g, '');
  await until(async () => (await shown()) === expected && (await page.locator('.sortable-chosen').count()) === 0);
  const held = await page.evaluate<string[]>('[model.todo, model.doing, model.done].map((list) => list().join(""))');
  expect(held.slice(0, expected.split('|').length).join('|')).to.equal(expected);
}

async function grab(page: Page, text: string) {
  const { x, y, height } = (await row(page, text).boundingBox())!;
  await page.mouse.move(x + 30, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 45, y + height / 2, { steps: 3 });
  await page.locator('.sortable-ghost').waitFor();
}

/** Wiggles the pointer at the foot of a list until the row has come there or, if it must not, for a while. */
async function carryTo(page: Page, name: string, { isRefused = false } = {}) {
  const target = page.getByRole('list', { name });
  const { x, y, height } = (await target.boundingBox())!;
  let turns = 0;
  await until(async () => {
    await page.mouse.move(x + 60 + (turns % 2), y + height - 8);
    await page.waitForTimeout(20);
    return ++turns > 15 && isRefused
      ? true
      : target.locator('li:nth-last-child(1 of :not(.sortable-fallback)).sortable-ghost').count();
  });
}

describe('sortable, with a real mouse', () => {
  let site: Site;
  before(async () => (site = await buildAndServe(scratchApp(files))));

  // The fallback is what touch screens get.
  for (const [mode, hash] of [
    ['native drag and drop', '#/'],
    ["SortableJS's fallback", '#/?fallback'],
  ]) {
    describe(`by ${mode}`, () => {
      it('reorders, moves between lists, and obeys allowDrop and beforeMove', async () => {
        const { page } = await visit(site, hash);
        const drag = async (text: string, to: string, options = {}) => {
          await grab(page, text);
          await carryTo(page, to, options);
          await page.mouse.up();
        };
        await drag('A', 'todo');
        await expectLists(page, 'BCA|X|');
        await drag('C', 'doing');
        await expectLists(page, 'BA|XC|');
        await drag('A', 'doing', { isRefused: true });
        await expectLists(page, 'BA|XC|');
        await drag('B', 'done');
        await expectLists(page, 'BA|XC|');
        await drag('X', 'done');
        await expectLists(page, 'BA|C|X');
        expect(await page.evaluate('model.moves')).to.eql([
          ['A', 0, 2],
          ['C', 1, 1],
        ]);

        await page.evaluate('model.todo.reverse(); model.done.unshift("N")');
        await expectLists(page, 'AB|C|NX');
      });

      it('takes over a row that the keyboard has picked up, and puts back one that it does not drag', async () => {
        const { page } = await visit(site, hash);
        for (const [held, key, dragged, to, expected] of [
          ['A', 'ArrowDown', 'A', 'done', 'BC|X|A'],
          ['C', 'ArrowRight', 'C', 'done', 'B|X|AC'],
          ['A', 'ArrowDown', 'X', 'todo', 'BX||AC'],
        ]) {
          await row(page, held).press('Space');
          await page.keyboard.press(key);
          await grab(page, dragged);
          await carryTo(page, to);
          await page.mouse.up();
          await expectLists(page, expected);
        }
      });

      it('stays true to arrays that change during the drag', async () => {
        const { page } = await visit(site, hash);
        await grab(page, 'B');
        await carryTo(page, 'doing');
        await page.evaluate('model.todo.unshift("N")');
        await carryTo(page, 'doing');
        await page.mouse.up();
        await expectLists(page, 'NAC|XB|');

        await grab(page, 'A');
        await carryTo(page, 'done');
        await page.evaluate('model.todo.remove("A")');
        await page.mouse.move(200, 200, { steps: 3 });
        await page.mouse.up();
        await expectLists(page, 'NC|XB|');

        await grab(page, 'C');
        await carryTo(page, 'done');
        await page.evaluate('model.hasDone(false)');
        await page.mouse.move(200, 200, { steps: 3 });
        await page.mouse.up();
        await expectLists(page, 'NC|XB');
      });
    });
  }

  it('scrolls in whole steps when a finger drags to the edge of a page that scrolls smoothly', async () => {
    const { page } = await visit(site, '#/?fallback', {
      hasTouch: true,
      isMobile: true,
      viewport: { width: 380, height: 600 },
    });
    const { x, y } = (await row(page, 'A').boundingBox())!;
    await page.evaluate(`document.body.style.height = '9000px';
      document.documentElement.style.scrollBehavior = 'smooth';
      window.offsets = [];
      addEventListener('scroll', () => offsets.push(scrollY));`);
    const session = await page.context().newCDPSession(page);
    const touch = (type: 'touchStart' | 'touchMove', y: number) =>
      session.send('Input.dispatchTouchEvent', { type, touchPoints: [{ x: x + 20, y }] });
    await touch('touchStart', y + 20);
    let step = 0;
    await until(async () => {
      await touch('touchMove', Math.min(y + 20 + 40 * ++step, 590));
      return page.evaluate('scrollY > 200');
    });
    // A step is 10 pixels. An animation would pass through the offsets between.
    const offsets = await page.evaluate<number[]>('offsets.filter((offset) => offset > 100)');
    expect(offsets.filter((offset) => (offset - offsets[0]) % 10)).to.eql([]);
  });

  it('has a keyboard alternative that keeps focus and speaks', async () => {
    const { page } = await visit(site);
    await row(page, 'A').focus();
    for (const key of ['Tab', 'Space', 'ArrowRight', 'ArrowUp', 'Enter']) await page.keyboard.press(key);
    await expectLists(page, 'AC|BX|');
    expect(await page.locator(':focus').textContent()).to.equal('B');
    await page.getByRole('status').getByText('Dropped at 1 of 2 in doing.').waitFor();
  });
});
