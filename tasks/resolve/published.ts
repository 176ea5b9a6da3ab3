import { readdirSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { isFile, isStray } from '../base/files';
import { type Command, isInside, type Project, relativePath } from '../base/project';

/** Whether a path with forward slashes names a test, or lies in a folder of tests. */
export const isTest = (name: string): boolean => /\.(test|spec|e2e)\.[^/]+$|(^|\/)__tests__\//i.test(name);

const isEnvFile = (name: string): boolean => /\.env$|(^|\/)\.env\.[^/]*$/i.test(name);

/** Whether a path with forward slashes names a file that the site leaves out. */
export const isPrivate = (name: string): boolean => isTest(name) || isEnvFile(name);

/** A folder whose files the browser gets, and the rules for which of them. */
export class SiteFolder {
  constructor(
    readonly folder: string,
    private readonly command: Command,
    private readonly isHidden: (name: string) => boolean,
  ) {}

  /** Why the browser does not get a file that exists in the folder, if it does not. */
  refusal(file: string): string | undefined {
    const byName = this.refusalByName(file);
    if (byName || isInside(realpathSync.native(this.folder), realpathSync.native(file))) return byName;
    return `it is a link that leads out of ${path.basename(this.folder)}/, and those are not served. Copy it in.`;
  }

  has(file: string): boolean {
    return isInside(this.folder, file) && isFile(file) && !this.refusal(file);
  }

  /** Every file that the browser may get, in a fixed order. */
  files(): string[] {
    if (!isFolder(this.folder)) return [];
    const top = realpathSync.native(this.folder);
    const walk = (folder: string, above: string[]): string[] => {
      const real = realpathSync.native(folder);
      if (above.includes(real) || !isInside(top, real)) return [];
      return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
        const file = path.join(folder, entry.name);
        if (this.isHidden(entry.name)) return [];
        if (entry.isFile()) return this.refusalByName(file) ? [] : file;
        if (isFolder(file)) return walk(file, [...above, real]);
        return this.has(file) ? file : [];
      });
    };
    return walk(this.folder, []).sort();
  }

  private refusalByName(file: string): string | undefined {
    const name = relativePath(this.folder, file);
    if (name.split('/').some(this.isHidden)) return 'hidden files, backups and node_modules are not served. Rename it.';
    if (isEnvFile(name)) return 'files of environment variables are not served. Use import.meta.env.';
    if (isTest(name) && this.command !== 'test') return 'tests are not part of the site. Rename or move it.';
    return undefined;
  }
}

export interface SiteFolders {
  app: SiteFolder;
  libraries: SiteFolder;
  public: SiteFolder;
}

export function siteFolders({ root, kit }: Project, command: Command): SiteFolders {
  const isHidden = (name: string): boolean => isStray(name) || name === 'node_modules';
  // Hosts read names such as .well-known, .htaccess and .nojekyll.
  const isHiddenInPublic = (name: string): boolean =>
    /^\.(git\w*|svn|hg|DS_Store|_.*)$/.test(name) || isStray(name.replace(/^\./, ''));
  return {
    app: new SiteFolder(path.join(root, 'app'), command, isHidden),
    libraries: new SiteFolder(path.join(kit, 'scripts'), command, (name) => isHidden(name) || name === 'e2e'),
    public: new SiteFolder(path.join(root, 'public'), command, isHiddenInPublic),
  };
}

function isFolder(entry: string): boolean {
  try {
    return statSync(entry).isDirectory();
  } catch {
    // A link that leads nowhere, or to itself.
    return false;
  }
}
