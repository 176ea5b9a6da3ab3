import ko from 'knockout';
import { type Item, records } from '../../page/records';
import { compact, stage, visibleMarkup } from '../../page/stage';
import type { Workload } from '../../page/workload';

interface List<Row> {
  /** Bound to `{ rows }`. */
  markup: string;
  toRow(item: Item): Row;
  /** Changes what one row shows. */
  change(row: Row): void;
  settled?(): Promise<void>;
}

/** Creates a list, changes each of its rows, and clears it. */
export function listWorkload<Row>({ markup, toRow, change, settled }: List<Row>): Workload {
  const rows = ko.observableArray<Row>();
  stage.innerHTML = compact(markup);
  ko.applyBindings({ rows }, stage);

  const fill = (items: Item[]): void => void rows(items.map(toRow));
  const clear = (): void => void rows([]);
  const filled = (run: () => void) => (size: number) => {
    fill(records(size));
    return { run };
  };

  return {
    operations: {
      create(size) {
        const items = records(size);
        return { run: () => fill(items) };
      },
      update: filled(() => rows().forEach(change)),
      clear: filled(clear),
    },
    state: visibleMarkup,
    reset: clear,
    settled,
  };
}
