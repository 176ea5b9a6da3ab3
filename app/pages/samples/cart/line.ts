import ko from 'knockout';
import 'southpaw/plugins/validation';
import type { Category, Product } from './catalog';

export class Line {
  readonly category = ko.observable<Category | undefined>();
  /** A new category changes the options of the product's select, which then clears this. */
  readonly product = ko.observable<Product | undefined>();
  readonly quantity = ko.observable('1').extend({
    validation: { validator: (text: string) => /^0*[1-9]\d{0,2}$/.test(text), message: 'Enter 1 to 999.' },
  });
  readonly cents = ko.pureComputed(() =>
    this.quantity.isValid() ? Number(this.quantity()) * (this.product()?.cents ?? 0) : 0,
  );

  constructor(category?: Category, product?: Product) {
    this.category(category);
    this.product(product);
  }
}
