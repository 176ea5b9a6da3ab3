import { type Dirent, readdirSync } from 'node:fs';
import path from 'node:path';
import { isStray } from '../base/files';
import type { Problem } from '../base/problem';

/** What every step of discovery shares. */
export interface Survey {
  readonly root: string;
  /** Faults that keep a page or component out of the manifest, and stop a build. */
  readonly problems: Problem[];
  /** Worth a message, but harmless. */
  readonly warnings: Problem[];
}

export interface Folder {
  name: string;
  /** From the app's root: `app/pages/orders`. */
  path: string;
  files: string[];
  folders: Folder[];
  /** Whether it holds `_components/`, where a page keeps components that go when the page does. */
  hasComponents: boolean;
}

/** Reads a tree of folders, without stray files and without private folders, whose names start with `_`. */
export function readFolder(survey: Survey, folderPath: string): Folder {
  const folder: Folder = {
    name: path.posix.basename(folderPath),
    path: folderPath,
    files: [],
    folders: [],
    hasComponents: false,
  };
  const seen = new Map<string, string>();

  for (const entry of listEntries(path.join(survey.root, folderPath))) {
    const { name } = entry;
    const file = `${folderPath}/${name}`;
    if (name === '_components' && entry.isDirectory()) folder.hasComponents = true;
    if (isStray(name) || (!entry.isFile() && (name.startsWith('_') || name === 'node_modules'))) continue;

    const twin = seen.get(name.toLowerCase());
    seen.set(name.toLowerCase(), name);
    if (twin) {
      const message = `differs only in case from ${folderPath}/${twin}, which Windows and macOS ignore. Rename one.`;
      survey.problems.push({ file, message });
    } else if (entry.isSymbolicLink()) {
      survey.warnings.push({
        file,
        message: 'is a symbolic link, which discovery does not follow. Move or copy its target here.',
      });
    } else if (entry.isDirectory()) {
      folder.folders.push(readFolder(survey, file));
    } else {
      folder.files.push(name);
    }
  }
  return folder;
}

/** Lower case first, and the same on every system and in every locale. */
function listEntries(folder: string): Dirent[] {
  const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);
  try {
    return readdirSync(folder, { withFileTypes: true }).sort(
      (a, b) => compare(a.name.toLowerCase(), b.name.toLowerCase()) || compare(b.name, a.name),
    );
  } catch (error) {
    // An app need not have components, and a folder may vanish while the watcher reads it.
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
    throw error;
  }
}
