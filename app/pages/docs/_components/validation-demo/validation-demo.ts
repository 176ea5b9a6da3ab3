import ko from 'knockout';
import { group } from 'southpaw/plugins/validation';

export default class ValidationDemo {
  readonly status = ko.observable('');
  readonly user = ko.observable('').extend({
    required: true,
    minLength: 3,
    validation: { validator: isFree, message: 'That name is taken.' },
  });
  private readonly errors = group([this.user]);

  async submit(): Promise<void> {
    const valid = await this.errors.validate();
    this.status(valid ? `Welcome, ${this.user()}.` : '');
  }
}

/** Stands in for a request to a server. */
async function isFree(name: string): Promise<boolean> {
  await new Promise((resolve) => setTimeout(resolve, 300));
  return name !== 'admin';
}
