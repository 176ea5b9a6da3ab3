import ko from 'knockout';
import { generateParts, type Part } from './parts';

const dollars = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD' });

export default class Table {
  readonly parts = generateParts(10_000);
  readonly layouts = ['Columns', 'Summary'];
  readonly layout = ko.observable(innerWidth < 576 ? 'Summary' : 'Columns');

  price(part: Part): string {
    return dollars.format(part.cents / 100);
  }

  searchText(part: Part): string {
    return `${part.code} ${part.name} ${part.depot}`;
  }
}
