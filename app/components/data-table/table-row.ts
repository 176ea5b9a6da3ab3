import ko, { type BindingHandler } from 'knockout';

export interface Checkbox {
  state: boolean | 'mixed';
  /** Gets the text of the row's first cell that has any. */
  label(text: string): string;
  set(isTicked: boolean, isRange: boolean): void;
}

/** What the table adds to the `<tr>` that the caller wrote in a slot. */
export interface RowExtras {
  checkbox?: Checkbox;
  /** The row's number for screen readers, where not all rows are in the page. */
  rowIndex?: number;
}

declare module 'knockout' {
  interface BindingHandlers {
    tableRow: BindingHandler<RowExtras | undefined, Node>;
  }
}

/** For each `<thead>` and `<tbody>`, an observable that notifies when something in it has been rendered again. */
const redraws = new WeakMap<Node, ko.Observable>();

function redrawsOf(section: Node): ko.Observable {
  if (!redraws.has(section)) {
    const redrawn = ko.observable();
    new MutationObserver(() => redrawn.valueHasMutated()).observe(section, { childList: true, subtree: true });
    redraws.set(section, redrawn);
  }
  return redraws.get(section)!;
}

function createCell(): HTMLTableCellElement {
  return Object.assign(document.createElement('td'), { className: 'data-table-check' });
}

/** A cell with a checkbox, and the function that keeps it at the start of the rows and up to date. */
function checkboxCell(): (rows: HTMLTableRowElement[], checkbox: Checkbox) => void {
  const cell = createCell();
  const input = Object.assign(document.createElement('input'), { type: 'checkbox', className: 'form-check-input' });
  cell.appendChild(document.createElement('label')).append(input);
  // The row may have a click binding of its own, which opens the item.
  cell.addEventListener('click', (event) => event.stopPropagation());

  return ([first, ...others], { state, label, set }) => {
    if (first.firstElementChild !== cell) first.prepend(cell);
    for (const row of others) if (!row.querySelector(':scope > .data-table-check')) row.prepend(createCell());
    const text = [...first.cells].map((each) => each.textContent.trim()).find(Boolean);
    Object.assign(input, { checked: state === true, indeterminate: state === 'mixed', ariaLabel: label(text ?? '') });
    input.onclick = ({ shiftKey }) => set(input.checked, shiftKey);
  };
}

/** Stands beside a `slot`, and gives the rows in that a checkbox and a number. */
ko.bindingHandlers.tableRow = {
  after: ['slot'],
  init(node, value) {
    let showCheckbox: ReturnType<typeof checkboxCell> | undefined;
    const update = (): void => {
      const extras = value();
      if (!extras) return;
      // An `if` in the caller's markup may replace a row at any time.
      redrawsOf(node instanceof Element ? node : node.parentNode!)();
      const rows = [...ko.virtualElements.childNodes(node)].filter((child) => child instanceof HTMLTableRowElement);
      if (rows.length === 0) return;
      rows[0].ariaRowIndex = extras.rowIndex?.toString() ?? null;
      if (!extras.checkbox) return;
      showCheckbox ??= checkboxCell();
      showCheckbox(rows, extras.checkbox);
    };
    ko.computed(update, undefined, { disposeWhenNodeIsRemoved: node });
  },
};
ko.virtualElements.allowedBindings.tableRow = true;
