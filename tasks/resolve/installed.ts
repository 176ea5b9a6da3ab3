import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { isFile, listFiles } from '../base/files';
import { type Project, relativePath } from '../base/project';
import { readJson } from '../base/read-text';
import { isMisspelledInPackage } from '../base/spelling';

/** AMD ids that are not the name of their package's main file. */
const aliases = new Map([
  ['text', ['requirejs-text/text.js']],
  // The bundle holds Popper, which dropdowns, popovers and tooltips need. Version 3 has no need of it.
  ['bootstrap', ['bootstrap/dist/js/bootstrap.bundle.js', 'bootstrap/dist/js/bootstrap.js']],
  // What the runtime's differential tests compare it with.
  ['knockout-reference', ['knockout']],
]);

/** Starts the ids of what has no name that the app can import: packages' own dependencies, and their shared parts. */
export const innerPrefix = 'southpaw/npm/';

/** A web root that is copied into app/ leaves its node_modules behind, so `app/node_modules/x` is `node_modules/x`. */
export const fromNodeModules = (address: string): string => address.replace(/^app\/(.+?\/)??(?=node_modules\/)/, '');

export function packageName(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}

/** The id of a package's module. It must not end in .js, which RequireJS takes for an address. */
export function packageId(specifier: string): string {
  if (!specifier.endsWith('.js')) return specifier;
  return specifier === packageName(specifier) ? `${specifier}/index` : specifier.slice(0, -'.js'.length);
}

/** The reverse of `packageId`: the specifiers that an id may stand for, the likeliest first. */
export function specifiersOf(id: string): string[] {
  const name = packageName(id);
  if (aliases.has(id)) return aliases.get(id)!;
  if (id === name || (name.endsWith('.js') && id === `${name}/index`)) return [name];
  return [id, `${id}.js`];
}

const dependencyFields = ['dependencies', 'devDependencies', 'optionalDependencies', 'peerDependencies'];

/** The packages that the app may name, each with the folder whose package.json lists it: the app's, else Southpaw's. */
export function listedPackages({ root, kit }: Project): Map<string, string> {
  const listed = new Map<string, string>();
  for (const folder of [kit, root]) {
    const file = path.join(folder, 'package.json');
    const manifest = isFile(file) ? readJson(file, root) : {};
    // Southpaw's development dependencies do not come with it.
    const isInstalledKit = folder !== root && folder.split(path.sep).includes('node_modules');
    for (const field of isInstalledKit ? ['dependencies'] : dependencyFields)
      for (const name of Object.keys(manifest[field] ?? {})) listed.set(name, folder);
  }
  listed.delete('southpaw');
  return listed;
}

/** Where a file in `folder` looks for the package `name`, in Node's order. */
export const packagePlaces = (folder: string, name: string): string[] =>
  (createRequire(path.join(folder, 'package.json')).resolve.paths('any') ?? []).map((modules) =>
    path.join(modules, name),
  );

/** Where a file in `folder` finds the package `name`. Links are not followed. */
export const findPackage = (folder: string, name: string): string | undefined =>
  packagePlaces(folder, name).find(existsSync);

/** In an address, leads from a package to one of its dependencies, wherever that is installed: `chart/npm-dependency/icons/a.svg`. */
export const through = '/npm-dependency/';

function packagePath(project: Project, specifier: string): string | undefined {
  const steps = specifier.split(through);
  let dependent = listedPackages(project).get(packageName(specifier));
  let folder: string | undefined;
  for (const step of steps) {
    folder = dependent && findPackage(dependent, packageName(step));
    dependent = folder && realpathSync(folder);
  }
  return folder && path.join(folder, steps.at(-1)!.slice(packageName(steps.at(-1)!).length));
}

/** The file that `bootstrap/dist/css/bootstrap.css` or the like names, wherever the package has been put. */
export function packageFile(project: Project, specifier: string): string | undefined {
  const file = packagePath(project, specifier);
  return file && isFile(file) && !isMisspelledInPackage(file) ? file : undefined;
}

export const isImage = (file: string): boolean => /\.(svg|png|jpe?g|gif|webp|avif|ico|cur|bmp)$/i.test(file);

/** A package may find its other images from one that its style sheet names, as Leaflet finds its marker's shadow. */
export function withImagesBeside(project: Project, address: string): string[] {
  const file = isImage(address) && packageFile(project, address.replace(/^node_modules\//, ''));
  const names = file ? readdirSync(path.dirname(file)).filter(isImage) : [path.posix.basename(address)];
  return names.map((name) => path.posix.join(address, '..', name));
}

/** The specifiers of a package's files that start with `prefix`, such as `flags/svg/`, at any depth. */
export function packageFiles(project: Project, prefix: string): string[] {
  const start = prefix.slice(0, prefix.lastIndexOf('/') + 1);
  const folder = packagePath(project, start);
  if (!folder || !existsSync(folder) || isFile(folder)) return [];
  return listFiles(folder)
    .map((file) => start + relativePath(folder, file))
    .filter((specifier) => specifier.startsWith(prefix));
}
