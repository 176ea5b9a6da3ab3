/** Forgets changed files, for the development server's hot swap. The app never imports this. */
import { amd, context } from './amd';
import type { Manifest } from './manifest-types';
import { uncached } from './request';
import { linkOf } from './styles';

/** The components to render again, or `reload` when something other than a component holds the file. */
export type Swap = { components: string[]; keepViewModel: boolean } | 'reload';

/** Starts to note which module imports which. Returns the function that forgets a file, given its path from the root. */
export function trackModules(): (file: string, manifest: Manifest) => Promise<Swap> {
  const importers = new Map<string, Set<string>>();
  const previous = amd.onResourceLoad;
  amd.onResourceLoad = (owner, module, dependencies) => {
    previous?.(owner, module, dependencies);
    if (owner !== context) return;
    for (const { id } of dependencies) importers.set(id, (importers.get(id) ?? new Set<string>()).add(module.id));
  };

  return async (file, manifest) => {
    await replaceStyle(file);
    const stale = new Set([`text!${file}`, file.replace(/\.[jt]s$/, '')]);
    for (const id of stale) for (const importer of importers.get(id) ?? []) stale.add(importer);

    const affected = Object.entries(manifest.components).filter(
      ([, { module, template }]) => stale.has(module ?? '') || stale.has(`text!${template}`),
    );
    const owned = new Set(affected.flatMap(([, { module, template }]) => [module, `text!${template}`]));
    const loaded = [...stale].filter((id) => amd.defined(id));
    if (loaded.some((id) => !owned.has(id) && !importers.has(id))) return 'reload';

    loaded.forEach((id) => amd.undef(id));
    // A module that brings its own template is loaded anew for it, but its code has not changed.
    const isOwnTemplate = (module: string | undefined): boolean => file === `${module}.html`;
    return {
      components: affected.map(([name]) => name),
      keepViewModel: affected.every(([, { module }]) => !stale.has(module ?? '') || isOwnTemplate(module)),
    };
  };
}

/** The old sheet stays until the new one is here, so that nothing shows unstyled. */
async function replaceStyle(file: string): Promise<void> {
  const old = linkOf(file);
  if (!old) return;
  const link = old.cloneNode() as HTMLLinkElement;
  link.href = uncached(amd.toUrl(file));
  await new Promise((resolve) => {
    link.onload = link.onerror = resolve;
    old.before(link);
  });
  old.remove();
}
