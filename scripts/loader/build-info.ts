import { context } from './amd';

/** What the production build tells the loader, through RequireJS's `config`. Empty in development. */
export interface BuildInfo {
  /** The name of the script that starts this build. Any change to the app changes it. */
  entry?: string;
  /** For a module, the modules of other chunks that it imports, however indirectly. */
  needs?: Record<string, string[]>;
}

export const buildInfo = (): BuildInfo => context.config.config['southpaw/loader'] ?? {};

/** Left alone, `require.toUrl('app/map/map.png')` leads to the chunk that holds the module `app/map/map`. */
export function keepFileUrls(): void {
  const { nameToUrl } = context;
  context.nameToUrl = (id, extension, isFile) =>
    extension && id.startsWith('app/') ? context.config.baseUrl + id + extension : nameToUrl(id, extension, isFile);
}
