import ko from 'knockout';
import { saveSettings, settings, type Theme } from '../../../../shared/settings';
import { uniqueId } from '../../../../shared/unique-id';

export default class ThemePicker {
  readonly group = uniqueId('theme');
  readonly choices: { value: Theme; label: string; previews: string[] }[] = [
    { value: 'auto', label: 'Match the system', previews: ['light', 'dark'] },
    { value: 'light', label: 'Light', previews: ['light'] },
    { value: 'dark', label: 'Dark', previews: ['dark'] },
  ];

  readonly theme = ko.pureComputed<Theme>({
    read: () => settings().theme,
    write: (theme) => void saveSettings({ theme }),
  });
}
