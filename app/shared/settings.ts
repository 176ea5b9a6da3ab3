import ko from 'knockout';

export type Theme = 'auto' | 'light' | 'dark';

/** Stored as JSON beside `version`. A field with a default can be added freely; any other change needs a new version. */
export interface Settings {
  theme: Theme;
  name: string;
  email: string;
  bio: string;
}

export type StorageProblem = 'blocked' | 'full' | 'unreadable';

const key = 'southpaw.settings';
const defaults = { version: 1, theme: 'auto', name: '', email: '', bio: '' } as const;

/** Changes that storage has not taken yet. They hold for this visit and go along with the next save. */
let unsaved: Partial<Settings> = {};

export const storageProblem = ko.observable<StorageProblem | undefined>();
export const settings = ko.observable<Settings>(read());

/** Applies the changes, and returns whether they were also stored. What cannot be read is never overwritten. */
export function saveSettings(changes: Partial<Settings>): boolean {
  unsaved = { ...unsaved, ...changes };
  // Read again, as another tab may have written since.
  settings(read());
  return !storageProblem() && overwriteSettings();
}

/** Stores the settings in use over whatever is there. Call it directly only when the user has asked for that. */
export function overwriteSettings(): boolean {
  try {
    localStorage.setItem(key, JSON.stringify(settings()));
    unsaved = {};
    storageProblem(undefined);
  } catch {
    storageProblem('full');
  }
  return !storageProblem();
}

function read(): Settings {
  let stored: Settings | undefined;
  try {
    stored = parse(localStorage.getItem(key));
    storageProblem(stored ? undefined : 'unreadable');
  } catch (error) {
    storageProblem(error instanceof SyntaxError ? 'unreadable' : 'blocked');
  }
  return { ...defaults, ...stored, ...unsaved };
}

/** Keeps fields that it does not know, which a later release may have added. */
function parse(text: string | null): Settings | undefined {
  if (text === null) return defaults;
  const stored = JSON.parse(text);
  const { theme, name, email, bio } = { ...defaults, ...stored };
  const valid = ['auto', 'light', 'dark'].includes(theme) && [name, email, bio].every((x) => typeof x === 'string');
  return valid && stored?.version === defaults.version ? stored : undefined;
}

// Another tab has changed the settings, or cleared storage and so made room.
addEventListener('storage', (event) => {
  if (event.key !== key && event.key !== null) return;
  if (Object.keys(unsaved).length) saveSettings({});
  else settings(read());
});
