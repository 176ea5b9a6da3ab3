import { createApp, nextTick, ref, shallowRef, triggerRef } from 'vue';
import { offer } from '../page/probe';
import type { Item } from '../page/records';
import { stage } from '../page/stage';
import { tableWorkload } from '../workloads/table/operations';
import { render } from './table.vue.html';

const rows = shallowRef<Item[]>([]);
const selected = ref(0);

const toRow = ({ id, label }: Item): Item => ({ id, label });
const select = (id: number): number => (selected.value = id);
const remove = (id: number): Item[] => (rows.value = rows.value.filter((row) => row.id !== id));

createApp({ render, setup: () => ({ rows, selected, select, remove }) }).mount(stage);

offer(
  tableWorkload({
    show: (items) => (rows.value = items.map(toRow)),
    append: (items) => (rows.value = rows.value.concat(items.map(toRow))),
    update() {
      const all = rows.value;
      for (let i = 0; i < all.length; i += 10) all[i].label += ' !!!';
      triggerRef(rows);
    },
    swap(first, second) {
      const all = rows.value;
      [all[first], all[second]] = [all[second], all[first]];
      triggerRef(rows);
    },
    reverse: () => (rows.value = rows.value.toReversed()),
    reorder(order) {
      const all = rows.value;
      rows.value = order.map((index) => all[index]);
    },
    clear() {
      rows.value = [];
      selected.value = 0;
    },
    settled: () => nextTick(),
  }),
);
