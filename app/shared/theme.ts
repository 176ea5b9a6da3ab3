import ko from 'knockout';
import { settings } from './settings';

const system = matchMedia('(prefers-color-scheme: dark)');
const systemIsDark = ko.observable(system.matches);
system.addEventListener('change', () => systemIsDark(system.matches));

/** Importing this module keeps Bootstrap's colour mode in step with the settings and the system. */
ko.computed(() => {
  const { theme } = settings();
  document.documentElement.dataset['bsTheme'] = theme === 'auto' ? (systemIsDark() ? 'dark' : 'light') : theme;
});
