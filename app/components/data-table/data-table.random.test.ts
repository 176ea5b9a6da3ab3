import { expect } from 'chai';
import fc from 'fast-check';
import ko from 'knockout';
import { button, fill, mountMarkup, textsOf, unmount } from 'southpaw/testing';
import { forAllAsync } from '../../../scripts/test-support/random';

const SIZE = 3;
const actions = fc.array(
  fc.record({
    kind: fc.constantFrom('Next', 'Previous', 'sort', 'search', 'tick', 'tick page', 'refetch'),
    text: fc.constantFrom('', '1', '2'),
    row: fc.nat(SIZE - 1),
    ids: fc.uniqueArray(fc.nat(24), { maxLength: 12 }),
  }),
  { minLength: 10, maxLength: 30 },
);

describe('data-table, under random actions and refetches', () => {
  it('shows the rows and ticks of a plain model', () =>
    forAllAsync(actions, 30, async (steps) => {
      unmount();
      const model = { ids: [4, 12, 1, 21, 2], direction: 0, search: '', page: 1, ticked: new Set<number>() };
      const fetched = () => model.ids.map((id) => ({ id }));
      const [items, selected] = [ko.observable(fetched()), ko.observableArray<{ id: number }>()];
      const element = await mountMarkup(
        `<data-table params="items: items, selected: selected, key: 'id', pageSize: ${SIZE}">
          <template slot="header"><tr><th data-bind="sortBy: 'id'">Id</th></tr></template>
          <template slot="row"><tr><td class="id" data-bind="text: id"></td></tr></template>
        </data-table>`,
        { items, selected },
      );
      const boxes = (part: string) => [...element.querySelectorAll<HTMLInputElement>(`${part} input`)];
      const matches = () =>
        model.ids.filter((id) => String(id).includes(model.search)).sort((a, b) => (a - b) * model.direction);
      const clamp = (page: number) => Math.max(1, Math.min(page, Math.ceil(matches().length / SIZE)));
      const shown = () => matches().slice((clamp(model.page) - 1) * SIZE, clamp(model.page) * SIZE);
      const toggle = (ids: number[]) => {
        const isTicked = ids.every((id) => model.ticked.has(id));
        for (const id of ids) model.ticked[isTicked ? 'delete' : 'add'](id);
      };

      for (const { kind, text, row, ids } of steps) {
        if (kind === 'sort') {
          button(element, 'Id').click();
          Object.assign(model, { direction: model.direction === 1 ? -1 : 1, page: 1 });
        } else if (kind === 'search') {
          fill(element.querySelector('input')!, text);
          if (text !== model.search) Object.assign(model, { search: text, page: 1 });
        } else if (kind === 'tick') {
          boxes('tbody')[row]?.click();
          toggle(shown().slice(row, row + 1));
        } else if (kind === 'tick page') {
          boxes('thead')[0].click();
          toggle(shown());
        } else if (kind === 'refetch') {
          model.ids = ids;
          items(fetched());
        } else {
          button(element, kind).click();
          const next = clamp(clamp(model.page) + (kind === 'Next' ? 1 : -1));
          if (next !== clamp(model.page)) model.page = next;
        }
        const ticks = shown().map((id) => model.ticked.has(id));
        expect(textsOf(element, '.id').map(Number)).to.eql(shown());
        expect(boxes('tbody').map(({ checked }) => checked)).to.eql(ticks);
        expect(boxes('thead')[0].checked).to.equal(ticks.length > 0 && !ticks.includes(false));
        expect(selected().map(({ id }) => id)).to.have.members([...model.ticked]);
      }
    }));
});
