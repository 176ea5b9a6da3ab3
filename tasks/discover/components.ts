import type { Manifest } from '../../scripts/loader/manifest-types';
import { hasFilesNamed, readEntry, reportIfIncomplete } from './entry';
import { type Folder, readFolder, type Survey } from './folders';
import { componentNameFault } from './names';

/**
 * Adds the folders under app/components/, and under each `_components/` among the pages, to the manifest.
 * They may nest; a component's name is its own folder's.
 */
export function discoverComponents(survey: Survey, manifest: Manifest, pages: Folder): void {
  const owners = new Map<string, string>();

  const add = (folder: Folder): void => {
    const rival = owners.get(folder.name);
    const fault = rival
      ? `and ${rival} both claim <${folder.name}>. Rename one of them.`
      : componentNameFault(folder.name);
    if (fault) {
      survey.problems.push({ file: folder.path, message: fault });
      return;
    }
    owners.set(folder.name, folder.path);
    const entry = readEntry(survey, folder, folder.name);
    if (entry) manifest.components[folder.name] = entry;
  };

  const visit = (folder: Folder, isInsideComponent: boolean): void => {
    const isComponent = hasFilesNamed(folder, folder.name);
    if (isComponent) add(folder);
    else reportIfIncomplete(survey, folder, folder.name, isInsideComponent);
    for (const child of folder.folders) visit(child, isInsideComponent || isComponent);
  };

  for (const home of ['app/components', ...componentHomesIn(pages)]) {
    for (const folder of readFolder(survey, home).folders) visit(folder, false);
  }
}

function componentHomesIn(folder: Folder): string[] {
  return [...(folder.hasComponents ? [`${folder.path}/_components`] : []), ...folder.folders.flatMap(componentHomesIn)];
}
