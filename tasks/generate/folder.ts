import { existsSync, lstatSync } from 'node:fs';
import path from 'node:path';
import { isStray } from '../base/files';
import { formatProblem, TaskError } from '../base/problem';
import { componentNameFault, discover, parseSegment, segmentRule } from '../discover';
import { componentSources, pageSources, type Sources } from './sources';
import { writeNew } from './write';

export interface Added {
  /** From the app's root. */
  files: string[];
  /** How to see it. */
  usage: string;
}

/** Adds a page for a route as folders spell it: `orders`, `users/[id]`. */
export function addPage(root: string, route: string): Added {
  const segments = splitPath(route).map(
    (name) => parseSegment(name) ?? refuse(name, `cannot be part of a route. ${segmentRule}`),
  );
  const folders = splitPath(route).join('/');
  const pagePath = folders === 'home' ? '/' : `/${folders}`;
  const component = `page:${pagePath}`;
  const stem = segments.at(-1)!.name;
  const files = addFolder(root, `app/pages/${folders}`, stem, component, pageSources(component, segments));
  return { files, usage: `The page is at #${pagePath}` };
}

/** Adds a component, which may lie in a folder of others: `user-card`, `forms/date-field`. */
export function addComponent(root: string, location: string): Added {
  const folders = splitPath(location);
  for (const folder of folders.slice(0, -1)) {
    if (!/^[\p{L}\p{N}][\p{L}\p{N}_-]*$/u.test(folder))
      refuse(folder, 'cannot name a folder. Use letters, digits, "-" and "_".');
  }
  const name = folders.at(-1)!;
  const fault = componentNameFault(name);
  if (fault) refuse(name, fault);
  const files = addFolder(root, `app/components/${folders.join('/')}`, name, name, componentSources(name));
  return { files, usage: `Use it as <${name} params="label: 'Hello'"></${name}>` };
}

function refuse(name: string, fault: string): never {
  throw new TaskError(`${JSON.stringify(name)} ${fault}`);
}

function splitPath(name: string): string[] {
  const parts = name.replace(/(?<=.)[\\/]$/, '').split(/[\\/]/);
  if (name && (!parts[0] || /^[a-z]:$/i.test(parts[0]) || parts.includes('..'))) {
    refuse(name, 'would lead out of its place in app/. Give a name with no ".." and no leading slash.');
  }
  for (const part of parts) {
    if (/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)|.\.$/i.test(part.replace(/^\[+(\.{3})?|]+$/g, ''))) {
      refuse(part, 'cannot name a file on Windows. Choose another name.');
    }
    if (isStray(part) || /^node_modules$|\.(test|d)$/.test(part)) {
      refuse(part, 'would be passed over, as hidden files, backups, tests and declarations are. Choose another name.');
    }
  }
  return parts;
}

function addFolder(root: string, folder: string, stem: string, component: string, sources: Sources): string[] {
  if (!existsSync(path.join(root, 'app')))
    throw new TaskError(`There is no app/ in ${root}. Run this in an app's folder.`);
  assertRealFolders(root, folder);
  const base = `${folder}/${stem}`;
  const taken = ['.html', '.ts', '.js', '.test.ts'].find((extension) => existsSync(path.join(root, base + extension)));
  if (taken) throw new TaskError(`${base}${taken} already exists, so nothing was written. Choose another name.`);

  const files = {
    [`${base}.html`]: sources.template,
    [`${base}.ts`]: sources.viewModel,
    [`${base}.test.ts`]: sources.test,
  };
  const known = new Set(discover(root).problems.map(formatProblem));
  // Discovery has the last word, so that its rules on clashing names and routes stand in one place.
  writeNew(root, files, () => {
    const { manifest, problems } = discover(root);
    const faults = problems.map(formatProblem).filter((problem) => !known.has(problem));
    if (!faults.length && manifest.components[component]?.module === base) return;
    const reasons = faults.length ? faults : [`${folder} would not be found. Check the case of its folders.`, ...known];
    throw new TaskError(`${reasons.join('\n')}\nNothing was written.`);
  });
  return Object.keys(files);
}

function assertRealFolders(root: string, folder: string): void {
  const parts = folder.split('/');
  for (let depth = 2; depth <= parts.length; depth++) {
    const step = parts.slice(0, depth).join('/');
    const found = lstatSync(path.join(root, step), { throwIfNoEntry: false });
    if (found && !found.isDirectory()) {
      const kind = found.isSymbolicLink() ? 'a symbolic link, which may lead out of app/' : 'a file';
      throw new TaskError(`${step} is ${kind}, so nothing was written. Choose another name.`);
    }
  }
}
