import ko, { type Observable } from 'knockout';
import { offer } from '../../page/probe';
import type { Item } from '../../page/records';
import { compact, stage } from '../../page/stage';
import { type TableApp, tableWorkload } from './operations';

interface Row {
  id: number;
  label: Observable<string>;
}

const toRow = ({ id, label }: Item): Row => ({ id, label: ko.observable(label) });

class Table implements TableApp {
  readonly rows = ko.observableArray<Row>();
  readonly selected = ko.observable(0);
  readonly select = (row: Row): void => void this.selected(row.id);
  readonly remove = (row: Row): void => void this.rows.remove(row);

  show(items: Item[]): void {
    this.rows(items.map(toRow));
  }

  append(items: Item[]): void {
    this.rows.push(...items.map(toRow));
  }

  update(): void {
    const rows = this.rows();
    for (let i = 0; i < rows.length; i += 10) rows[i].label(`${rows[i].label()} !!!`);
  }

  swap(first: number, second: number): void {
    const rows = this.rows().slice();
    [rows[first], rows[second]] = [rows[second], rows[first]];
    this.rows(rows);
  }

  reverse(): void {
    this.rows.reverse();
  }

  reorder(order: number[]): void {
    const rows = this.rows();
    this.rows(order.map((index) => rows[index]));
  }

  clear(): void {
    this.rows([]);
    this.selected(0);
  }
}

stage.innerHTML = compact(`
  <table>
    <tbody data-bind="foreach: rows">
      <tr data-bind="css: { selected: $root.selected() === id }">
        <td class="id" data-bind="text: id"></td>
        <td class="label"><a data-bind="text: label, click: $root.select"></a></td>
        <td class="action"><a data-bind="click: $root.remove"><span class="icon"></span></a></td>
        <td class="rest"></td>
      </tr>
    </tbody>
  </table>`);

const table = new Table();
ko.applyBindings(table, stage);
offer(tableWorkload(table));
