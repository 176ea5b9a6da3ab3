import ko from 'knockout';
import { catalog } from './catalog';
import { Line } from './line';

const dollars = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD' });

// A page's view model ends when the user leaves. What is kept in its module lasts until the browser reloads.
const lines = ko.observableArray(catalog.slice(0, 2).map((category) => new Line(category, category.products[0])));

export default class Cart {
  readonly catalog = catalog;
  readonly taxPercent = 8;
  readonly lines = lines;
  /** The line that starts with the focus. */
  added?: Line;
  readonly addFocused = ko.observable(false);

  readonly subtotal = ko.pureComputed(() => this.lines().reduce((sum, line) => sum + line.cents(), 0));
  readonly tax = ko.pureComputed(() => Math.round((this.subtotal() * this.taxPercent) / 100));
  readonly total = ko.pureComputed(() => this.subtotal() + this.tax());

  readonly json = ko.pureComputed(() => {
    const lines = this.lines()
      .filter((line) => line.cents() > 0)
      .map((line) => ({ sku: line.product()?.sku, quantity: Number(line.quantity()), cents: line.cents() }));
    return JSON.stringify({ lines, taxCents: this.tax(), totalCents: this.total() }, null, 2);
  });

  add(): void {
    this.added = new Line();
    this.lines.push(this.added);
  }

  remove(line: Line, { detail }: MouseEvent): void {
    // The second click of a double click lands on the line that has moved up.
    if (detail > 1) return;
    this.lines.remove(line);
    this.addFocused(true);
  }

  money(cents: number): string {
    return dollars.format(cents / 100);
  }
}
