import { TaskError } from '../base/problem';

export interface AppName {
  /** For package.json and localStorage. */
  id: string;
  /** For the tab and the nav bar. */
  title: string;
}

/** `my-shop` becomes `My Shop`. */
export function titleOf(id: string): string {
  const words = id.split(/[-_.]+/).filter(Boolean);
  return words.map((word) => word[0].toUpperCase() + word.slice(1)).join(' ');
}

/** Takes a title, such as `Müller & Sons`, or a package's name, such as `my-shop`. */
export function parseAppName(name: string): AppName {
  const title = name.trim().replace(/\s+/g, ' ');
  const words = title
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z\d]+/g);
  const id = words?.join('-').slice(0, 214) ?? 'app';
  if (!/[\p{L}\p{N}]/u.test(title))
    throw new TaskError(`${JSON.stringify(name)} has no letter or digit to name an app by.`);
  if (id === 'southpaw') throw new TaskError('Southpaw is the name of the kit. Give your app a name of its own.');
  return { id, title: /^[a-z\d._-]+$/.test(title) ? titleOf(title) : title };
}

export const escapeHtml = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');

/** Puts an app's name where index.html or a file of app/ has the kit's. */
export function withName(text: string, { id, title }: AppName): string {
  const brand = escapeHtml(title.replace(/['\\]/g, '\\$&'));
  // Functions, as a `$` in a replacement text has a meaning.
  return text
    .replace('<title>Southpaw</title>', () => `<title>${escapeHtml(title)}</title>`)
    .replaceAll("brand: 'Southpaw'", () => `brand: '${brand}'`)
    .replaceAll("'southpaw.settings'", () => `'${id}.settings'`);
}
