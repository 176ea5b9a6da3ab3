import { type Accessor, batch, createSelector, createSignal, For, type JSX, type Setter } from 'solid-js';
import { render } from 'solid-js/web';
import { offer } from '../page/probe';
import type { Item } from '../page/records';
import { stage } from '../page/stage';
import { tableWorkload } from '../workloads/table/operations';

interface Row {
  id: number;
  label: Accessor<string>;
  setLabel: Setter<string>;
}

function toRow(item: Item): Row {
  const [label, setLabel] = createSignal(item.label);
  return { id: item.id, label, setLabel };
}

const [rows, setRows] = createSignal<Row[]>([]);
const [selected, select] = createSignal(0);
const remove = (id: number): Row[] => setRows(rows().filter((row) => row.id !== id));

function Table(): JSX.Element {
  const isSelected = createSelector(selected);
  return (
    <table>
      <tbody>
        <For each={rows()}>
          {({ id, label }) => (
            <tr class={isSelected(id) ? 'selected' : ''}>
              <td class="id" textContent={id} />
              <td class="label">
                <a onClick={[select, id]} textContent={label()} />
              </td>
              <td class="action">
                <a onClick={[remove, id]}>
                  <span class="icon" />
                </a>
              </td>
              <td class="rest" />
            </tr>
          )}
        </For>
      </tbody>
    </table>
  );
}

render(Table, stage);

offer(
  tableWorkload({
    show: (items) => setRows(items.map(toRow)),
    append: (items) => setRows(rows().concat(items.map(toRow))),
    update: () =>
      batch(() => {
        const all = rows();
        for (let i = 0; i < all.length; i += 10) all[i].setLabel((label) => `${label} !!!`);
      }),
    swap(first, second) {
      const all = rows().slice();
      [all[first], all[second]] = [all[second], all[first]];
      setRows(all);
    },
    reverse: () => setRows(rows().toReversed()),
    reorder: (order) => setRows((all) => order.map((index) => all[index])),
    clear() {
      setRows([]);
      select(0);
    },
  }),
);
