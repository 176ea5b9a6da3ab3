import picomatch from 'picomatch';
import { entryId } from '../../scripts/loader/page/entry-id';
import { isCode } from '../base/file-kinds';
import { ProblemError } from '../base/problem';
import { relativePath } from '../base/project';
import { readSetting } from '../base/settings';
import type { Resolver } from './resolver';

/** The ids of the modules that server-rendered pages start: the `entries` setting, with its globs filled in. */
export function findEntries(resolver: Resolver): string[] {
  const { project, folders } = resolver;
  const ids = readSetting(project, 'entries').flatMap((pattern) => {
    // An id comes first, as a folder's name may hold brackets.
    if (resolver.id(entryId(pattern))) return entryId(pattern);
    const matches = picomatch(pattern.replace(/^\.\//, ''));
    const names = folders.app
      .files()
      .filter(isCode)
      .map((file) => relativePath(project.root, file));
    const found = names.filter((name) => matches(name) || matches(entryId(name))).map(entryId);
    if (found.length) return found;
    const message = `southpaw.entries has "${pattern}", which names no module. Write it like "app/orders/main" or "app/*/main".`;
    throw new ProblemError([{ file: 'package.json', message }]);
  });
  return [...new Set(ids)];
}
