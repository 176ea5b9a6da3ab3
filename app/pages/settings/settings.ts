import ko from 'knockout';
import { openDialog } from '../../components/modal-dialog/open-dialog';
import type { Tab } from '../../components/tabbed-navigation/tabbed-navigation';
import { overwriteSettings, storageProblem, type StorageProblem } from '../../shared/settings';

const explanations: Record<StorageProblem, string> = {
  blocked: 'This browser has blocked storage for this site.',
  full: 'This browser’s storage for this site is full.',
  unreadable: 'The stored settings are damaged or come from a newer release, so they are being left as they are.',
};

export default class Settings {
  readonly problem = storageProblem;
  readonly explanations = explanations;
  readonly overwrite = overwriteSettings;
  private readonly unsaved = ko.observable(false);

  readonly tabs: Tab[] = [
    { id: 'profile', title: 'Profile', component: 'profile-form', params: { unsaved: this.unsaved } },
    { id: 'theme', title: 'Theme', component: 'theme-picker' },
  ];

  constructor() {
    // canLeave guards the app's own links. This guards reloading and closing the window.
    addEventListener('beforeunload', (event) => this.unsaved() && event.preventDefault(), { signal: ko.lifetime().signal });
  }

  async canLeave(): Promise<boolean> {
    return !this.unsaved() || !!(await openDialog({ title: 'Discard your changes?', component: 'discard-changes' }));
  }
}
