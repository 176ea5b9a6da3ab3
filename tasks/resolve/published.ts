/** Which files the browser gets. The server and the build both go by this. */
import { readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import { isFile, isStray } from '../base/files';
import { taskFlags } from '../base/flags';
import { isInside, type Project, relativePath } from '../base/project';
import { readSetting } from '../base/settings';
import { isSpelledAsOnDisk, spellingOnDisk } from '../base/spelling';
import { hasEnvName, isEnvFile } from './env-files';
import { filesNamedBy } from './named-files';
import type { Resolver } from './resolver';
import { isMostlyForServers, isOnlyForServers, isServerFolder } from './server-files';

/** Whether a path with forward slashes names a test, or lies in a folder of tests. */
export const isTest = (name: string): boolean => /\.(test|spec|e2e)\.[^/]+$|(^|\/)__tests__\//i.test(name);

/** Whether a path with forward slashes names a file that the site leaves out, also of a package. */
export const isPrivate = (name: string): boolean => isTest(name) || hasEnvName(name);

/** Why a file is left out. One that is `unnamed` is the server's unless the app names it. */
type Reason = 'env' | 'hidden' | 'test' | 'server' | 'unnamed';

const remedy = 'list it in southpaw.publish in package.json';

const ofServer = `it looks like a file of the server's, and those are not served. If it is for browsers, ${remedy}.`;

const refusals: Record<Reason, string> = {
  env: 'files of environment variables are not served. Use import.meta.env.',
  hidden: 'hidden files, backups and node_modules are not served. Rename it.',
  test: 'tests are not part of the site. Rename or move it.',
  server: ofServer,
  unnamed: ofServer,
};

interface Rules {
  isHidden(name: string): boolean;
  /** Whether a web root may have been copied into the folder. */
  mayHoldServerFiles?: boolean;
}

/** A folder whose files the browser gets, and the rules for which of them. */
export class SiteFolder {
  private readonly isException: (file: string) => boolean;
  private readonly isEnvException: (file: string) => boolean;

  constructor(
    readonly folder: string,
    private readonly resolver: Resolver,
    private readonly rules: Rules,
  ) {
    const exceptions = readSetting(resolver.project, 'publish');
    this.isException = matcherOf(resolver.project, exceptions);
    // A whole folder that is listed does not bring its secrets along.
    this.isEnvException = matcherOf(
      resolver.project,
      exceptions.filter((pattern) => /env[^/\\]*$/i.test(pattern)),
    );
  }

  /** Why the browser does not get a file that exists in the folder, if it does not. */
  refusal(file: string): string | undefined {
    const { folder } = this;
    const above = path.dirname(folder);
    if (!isSpelledAsOnDisk(above, file)) return wrongCase(this.resolver, spellingOnDisk(above, file) ?? file);
    const reason = this.reasonFor(file, this.liesInServerFolder(file));
    if (reason && !(reason === 'unnamed' && this.files().includes(file))) return refusals[reason];
    if (!this.leadsOut(file)) return undefined;
    return `it is a link that leads out of ${path.basename(folder)}/, and those are not served. Copy it in.`;
  }

  has(file: string): boolean {
    return isInside(this.folder, file) && isFile(file) && !this.refusal(file);
  }

  /** Every file that the browser may get, in a fixed order. */
  files(): string[] {
    return this.list().flatMap(([file, reason]) => (reason ? [] : file));
  }

  /** The server's files and the .env files, which a user may be surprised to miss. */
  withheld(): string[] {
    return this.list().flatMap(([file, reason]) => (reason && reason !== 'hidden' && reason !== 'test' ? file : []));
  }

  private list(): Array<[file: string, reason?: Reason]> {
    const reasons = new Map<string, Reason | undefined>();
    const walk = (folder: string, above: string[], isServers: boolean): void => {
      const real = realpathSync.native(folder);
      if (above.includes(real)) return;
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        const file = path.join(folder, entry.name);
        const kind = entry.isSymbolicLink() ? this.targetOf(file) : entry;
        if (kind?.isFile()) reasons.set(file, this.reasonFor(file, isServers));
        else if (kind?.isDirectory() && !this.rules.isHidden(entry.name))
          walk(file, [...above, real], isServers || this.isServerFolder(file));
      }
    };
    if (this.targetOf(this.folder)?.isDirectory()) walk(this.folder, [], false);

    const files = [...reasons.keys()].sort();
    const unnamed = files.filter((file) => reasons.get(file) === 'unnamed');
    const published = files.filter((file) => !reasons.get(file));
    const named = unnamed.length ? filesNamedBy(this.resolver, published) : new Set();
    for (const file of unnamed) if (named.has(file)) reasons.set(file, undefined);
    return files.map((file) => [file, reasons.get(file)]);
  }

  private reasonFor(file: string, inServerFolder: boolean): Reason | undefined {
    const name = relativePath(this.folder, file);
    if (isEnvFile(name, file) && !this.isEnvException(file)) return 'env';
    if (name.split('/').some(this.rules.isHidden)) return 'hidden';
    if (isTest(name) && this.resolver.command !== 'test') return 'test';
    if (!this.rules.mayHoldServerFiles || this.isException(file)) return undefined;
    if (inServerFolder || isOnlyForServers(name)) return 'server';
    return isMostlyForServers(name) ? 'unnamed' : undefined;
  }

  private isServerFolder(folder: string): boolean {
    return !!this.rules.mayHoldServerFiles && isServerFolder(folder);
  }

  private liesInServerFolder(file: string): boolean {
    const folder = path.dirname(file);
    return folder.length > this.folder.length && (this.isServerFolder(folder) || this.liesInServerFolder(folder));
  }

  private leadsOut(entry: string): boolean {
    return !isInside(realpathSync.native(this.folder), realpathSync.native(entry));
  }

  /** Nothing for a link that leads out of the folder, nowhere, or to itself. */
  private targetOf(entry: string): Stats | undefined {
    try {
      return this.leadsOut(entry) ? undefined : statSync(entry);
    } catch {
      return undefined;
    }
  }
}

/** Whether one of these paths, folders and globs takes in a file. */
function matcherOf(project: Project, written: string[]): (file: string) => boolean {
  const tidy = (pattern: string): string => pattern.replaceAll('\\', '/').replace(/^\.?\/|\/$/g, '');
  const patterns = written.map((pattern) => tidy(pattern.normalize())).filter(Boolean);
  const matches = picomatch([...patterns, ...patterns.map((pattern) => `${pattern}/**`)], { dot: true });
  return (file) => {
    const name = relativePath(project.root, file).normalize();
    // A folder's name may hold brackets.
    return matches(name) || patterns.some((pattern) => `${name}/`.startsWith(`${pattern}/`));
  };
}

/** Ends a sentence about a name that differs from that of `file` only in case. */
export const wrongCase = ({ project }: Resolver, file: string): string =>
  `the file is spelled ${relativePath(project.root, file)}. Write it in that case: on most hosts, no other will do.`;

export interface SiteFolders {
  app: SiteFolder;
  libraries: SiteFolder;
  public: SiteFolder;
}

export function siteFolders(resolver: Resolver): SiteFolders {
  const { root, kit } = resolver.project;
  const isHidden = (name: string): boolean => isStray(name) || name === 'node_modules';
  // Hosts read names such as .well-known, .htaccess and .nojekyll.
  const isHiddenInPublic = (name: string): boolean =>
    /^\.(git\w*|svn|hg|DS_Store|_.*)$/.test(name) || isStray(name.replace(/^\./, ''));
  return {
    app: new SiteFolder(path.join(root, 'app'), resolver, { isHidden, mayHoldServerFiles: true }),
    libraries: new SiteFolder(path.join(kit, 'scripts'), resolver, {
      isHidden: (name) => isHidden(name) || name === 'e2e',
    }),
    public: new SiteFolder(path.join(root, 'public'), resolver, { isHidden: isHiddenInPublic }),
  };
}

/** Says in one line what is withheld, if anything is. It names the files that lie nearest the top. */
export function reportWithheld({ project, folders }: Resolver): void {
  const depthOf = (file: string): number => file.split(path.sep).length;
  const files = [...folders.app.withheld(), ...folders.public.withheld()].sort((a, b) => depthOf(a) - depthOf(b));
  if (!files.length) return;
  const names = files
    .slice(0, taskFlags()['all-warnings'] ? Infinity : 5)
    .map((file) => relativePath(project.root, file));
  const more =
    files.length > names.length ? ` and ${files.length - names.length} more (--all-warnings lists them)` : '';
  console.warn(`Left out of the site as server or .env files: ${names.join(', ')}${more}. To publish one, ${remedy}.`);
}
