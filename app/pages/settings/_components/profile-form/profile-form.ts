import ko, { type Observable } from 'knockout';
import { group } from 'southpaw/plugins/validation';
import { publish } from 'southpaw/pubsub';
import { saveSettings, settings } from '../../../../shared/settings';
import { uniqueId } from '../../../../shared/unique-id';

export default class ProfileForm {
  readonly id = uniqueId('profile');
  readonly name = ko.observable(settings().name).extend({ required: true, maxLength: 60 });
  readonly email = ko.observable(settings().email).extend({ required: true, email: true });
  readonly bio = ko.observable(settings().bio).extend({ maxLength: 160 });
  private readonly errors = group([this.name, this.email, this.bio]);

  readonly changed = ko.pureComputed(() => {
    const { name, email, bio } = settings();
    return this.name() !== name || this.email() !== email || this.bio() !== bio;
  });

  constructor({ unsaved }: { unsaved: Observable<boolean> }) {
    ko.lifetime().own(this.changed.subscribe(unsaved));
  }

  async save(form: HTMLElement): Promise<void> {
    if (!(await this.errors.validate())) return form.querySelector<HTMLElement>('.is-invalid')?.focus();
    const stored = saveSettings({ name: this.name(), email: this.email(), bio: this.bio() });
    if (stored) publish('toast', 'Profile saved.', 'success');
    else publish('toast', 'Your profile could not be stored.', 'error');
  }

  reset(): void {
    const { name, email, bio } = settings();
    this.name(name);
    this.email(email);
    this.bio(bio);
    this.errors.showAllMessages(false);
  }
}
