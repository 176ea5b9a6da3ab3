import ko from 'knockout';
import { form, type Form } from 'southpaw/plugins/form';
import 'southpaw/plugins/validation';
import { publish } from 'southpaw/pubsub';
import { href, navigate, notFound, type PageParams, type Route } from 'southpaw/router';
import { findSuppliers, getPart, savePart, type Part } from '../server';

const fieldsOf = (part: Part) => ({
  name: ko.observable(part.name).extend({ required: true, maxLength: 60 }),
  supplier: ko.observable(part.supplier).extend({ required: true }),
  price: ko.observable(part.price).extend({ required: true, min: 0.01, max: 5000 }),
  stock: ko.observable(part.stock).extend({ required: true, digit: true }),
});

export default class PartEditor {
  static guardUnload = true;

  static async load({ params }: Route): Promise<Part> {
    const part = await getPart(params['code']);
    if (!part) throw notFound();
    return part;
  }

  readonly title: string;
  readonly listLink: string;
  readonly part: ReturnType<typeof fieldsOf>;
  readonly editor: Form;
  readonly findSuppliers = findSuppliers;

  constructor({ code, data, query }: PageParams<Part, 'code'>) {
    this.title = `Part ${code}`;
    this.listLink = href('/samples/table', {}, query);
    this.part = fieldsOf(data);
    this.editor = form(this.part, {
      save: (values) => savePart(code, values),
      afterSave: () => {
        publish('toast', `${code} is saved.`, 'success');
        void navigate(this.listLink);
      },
    });
  }

  canLeave(to?: Route): boolean {
    return this.editor.canLeave(to);
  }
}
