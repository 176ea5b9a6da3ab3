import ko, { type Observable } from 'knockout';
import { form } from 'southpaw/plugins/form';
import 'southpaw/plugins/validation';
import { publish } from 'southpaw/pubsub';
import { saveSettings, settings, type Settings } from '../../../../shared/settings';
import { uniqueId } from '../../../../shared/unique-id';

const names = ['name', 'email', 'bio'] as const;

export default class ProfileForm {
  readonly id = uniqueId('profile');
  readonly name = ko.observable(settings().name).extend({ required: true, maxLength: 60 });
  readonly email = ko.observable(settings().email).extend({ required: true, email: true });
  readonly bio = ko.observable(settings().bio).extend({ maxLength: 160 });
  readonly form = form({ name: this.name, email: this.email, bio: this.bio }, { save: () => this.save() });
  /** The settings as this form last saw them. A field that differs from them holds the user's change. */
  private seen = settings();

  constructor({ unsaved }: { unsaved: Observable<boolean> }) {
    ko.lifetime().own(this.form.isDirty.subscribe(unsaved));
    ko.lifetime().own(settings.subscribe((latest) => this.follow(latest)));
  }

  /** Shows what another tab has saved, in the fields that the user has not changed here. */
  private follow(latest: Settings): void {
    for (const name of names.filter((each) => latest[each] !== this.seen[each])) {
      const typed = this[name]();
      this[name](latest[name]);
      this.form.markClean(this[name]);
      if (typed !== this.seen[name]) this[name](typed);
    }
    this.seen = latest;
  }

  /** Saves only what was changed here, so as not to undo what another tab has saved. */
  private save(): void {
    const changed = names.filter((name) => this[name]() !== this.seen[name]);
    const stored = saveSettings(Object.fromEntries(changed.map((name) => [name, this[name]()])));
    if (stored) publish('toast', 'Profile saved.', 'success');
    else publish('toast', 'Your profile could not be stored.', 'error');
  }
}
