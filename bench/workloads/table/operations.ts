import { type Item, permutation, records } from '../../page/records';
import { stage, visibleMarkup } from '../../page/stage';
import type { Action, Workload } from '../../page/workload';

/** A table of rows. A click on a row's first link selects it, and one on its second removes it. */
export interface TableApp {
  show(items: Item[]): void;
  append(items: Item[]): void;
  /** Adds ' !!!' to the label of every tenth row. */
  update(): void;
  swap(first: number, second: number): void;
  reverse(): void;
  /** `order[i]` is the present place of the row that goes to place `i`. */
  reorder(order: number[]): void;
  clear(): void;
  settled?(): Promise<void>;
}

/** Clicks the link in one column of a different row each time. */
function clicking(column: number, repeats: number): Action {
  const links = Array.from({ length: repeats }, (_, repeat) => {
    const row = stage.querySelector('tbody')!.rows[10 + repeat * 60];
    return row.cells[column].querySelector('a')!;
  });
  return { repeats, run: (repeat) => links[repeat].click() };
}

export function tableWorkload(app: TableApp): Workload {
  const filled = (prepare: (size: number) => Action) => async (size: number) => {
    app.show(records(size));
    await app.settled?.();
    return prepare(size);
  };
  const showing = (items: Item[]): Action => ({ run: () => app.show(items) });

  return {
    operations: {
      create: (size) => showing(records(size)),
      replace: filled((size) => showing(records(size, size + 1))),
      append: filled((size) => {
        const items = records(size, size + 1);
        return { run: () => app.append(items) };
      }),
      update: filled(() => ({ repeats: 3, run: () => app.update() })),
      select: filled(() => clicking(1, 15)),
      swap: filled((size) => ({ repeats: 5, run: (repeat) => app.swap(1 + repeat, size - 2 - repeat) })),
      remove: filled(() => clicking(2, 5)),
      reverse: filled(() => ({ run: () => app.reverse() })),
      shuffle: filled((size) => {
        const order = permutation(size);
        return { run: () => app.reorder(order) };
      }),
      clear: filled(() => ({ run: () => app.clear() })),
    },
    state: visibleMarkup,
    reset: () => app.clear(),
    settled: app.settled,
  };
}
