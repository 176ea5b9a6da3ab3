import { offer } from '../../page/probe';
import type { Item } from '../../page/records';
import { compact, stage } from '../../page/stage';
import { tableWorkload } from './operations';

interface Row {
  element: HTMLElement;
  label: Text;
}

stage.innerHTML = '<table><tbody></tbody></table>';
const body = stage.querySelector('tbody')!;
const template = document.createElement('tr');
template.innerHTML = compact(`
  <td class="id">id</td>
  <td class="label"><a>label</a></td>
  <td class="action"><a><span class="icon"></span></a></td>
  <td class="rest"></td>`);

let rows: Row[] = [];
let selected: HTMLElement | undefined;

function append(items: Item[]): void {
  for (const item of items) {
    const element = template.cloneNode(true) as HTMLElement;
    const idCell = element.firstChild!;
    const label = idCell.nextSibling!.firstChild!.firstChild as Text;
    idCell.firstChild!.nodeValue = String(item.id);
    label.data = item.label;
    rows.push({ element, label });
    body.appendChild(element);
  }
}

function clear(): void {
  body.textContent = '';
  rows = [];
  selected = undefined;
}

function arrange(arranged: Row[]): void {
  rows = arranged;
  body.textContent = '';
  for (const { element } of rows) body.appendChild(element);
}

body.addEventListener('click', (event) => {
  const cell = (event.target as Element).closest('td')!;
  const element = cell.parentElement!;
  if (cell.className === 'label') {
    if (selected) selected.className = '';
    (selected = element).className = 'selected';
  } else if (cell.className === 'action') {
    const index = rows.findIndex((row) => row.element === element);
    rows.splice(index, 1);
    element.remove();
  }
});

offer(
  tableWorkload({
    show(items) {
      clear();
      append(items);
    },
    append,
    update() {
      for (let i = 0; i < rows.length; i += 10) rows[i].label.data += ' !!!';
    },
    swap(first, second) {
      const [upper, lower] = [rows[first], rows[second]];
      const afterLower = lower.element.nextSibling;
      body.insertBefore(lower.element, upper.element);
      body.insertBefore(upper.element, afterLower);
      [rows[first], rows[second]] = [lower, upper];
    },
    reverse: () => arrange(rows.reverse()),
    reorder: (order) => arrange(order.map((index) => rows[index])),
    clear,
  }),
);
