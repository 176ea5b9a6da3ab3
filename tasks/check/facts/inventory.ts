import path from 'node:path';
import { isInside, relativePath } from '../../base/project';
import { type Config, readPackage } from '../config';
import { fullPath, stemOf, type Workspace } from '../workspace';

/** The files that make up an app. */
export interface Inventory {
  /** Its own JavaScript and TypeScript, without tests. */
  scripts: string[];
  /** What the compiler is given to learn the types of its view models. */
  typed: string[];
  /** The tests in TypeScript, in an app on the kit. */
  tests: string[];
  markup: string[];
  /** Pages that a server renders, which may hold named templates. */
  serverPages: string[];
  /** The main files of the Knockout plugins that it has installed. */
  plugins: string[];
}

const SERVER_PAGES =
  '.cshtml .vbhtml .aspx .ascx .master .php .phtml .jsp .erb .ejs .hbs .twig .njk .liquid .jinja .j2';

export const isTest = (file: string): boolean => /\.(test|spec|e2e)\.[cm]?[jt]sx?$|\/__tests__\//.test(file);

const isDeclaration = (file: string): boolean => file.endsWith('.d.ts');

export function takeInventory(
  workspace: Workspace,
  { isKitApp, options, files, declared, packages }: Config,
): Inventory {
  const { root } = workspace;
  const { outDir } = options;
  // Templates may well stand beside compiled scripts, so only the scripts there are left out.
  const isOutput = (file: string): boolean => !!outDir && fullPath(outDir) !== fullPath(root) && isInside(outDir, file);
  const include = isKitApp ? ['app/**/*', 'index.html'] : ['**/*'];
  const exclude = [...(isKitApp ? [] : ['**/dist', '**/coverage']), ...declared.exclude];
  const list = (extensions: string): string[] => workspace.list(extensions.split(' '), include, exclude);

  const markup = list('.html .htm');
  const code = list('.ts .tsx .mts .cts .js .jsx .mjs').filter((file) => !isDeclaration(file) && !isOutput(file));
  const all = new Set(code);
  const isCompiled = (file: string): boolean => file.endsWith('.js') && all.has(file.replace(/js$/, 'ts'));
  const isOwnTest = (file: string): boolean => isTest(`/${relativePath(root, file)}`);
  const scripts = code.filter((file) => !isOwnTest(file) && !isCompiled(file));

  const isInApp = (file: string): boolean => isInside(path.join(root, 'app'), file);
  const included = files.filter((file) => !isOwnTest(file) && (!isKitApp || isInApp(file) || isDeclaration(file)));
  // A view model that is loaded by its id may be in no list and in no import.
  const stems = new Set(markup.map((file) => stemOf(file).toLowerCase()));
  const hasTemplate = (file: string): boolean =>
    stems.has(stemOf(file).toLowerCase()) || /\.html['"]/.test(workspace.read(file) ?? '');
  const viewModels = isKitApp ? [] : scripts.filter((file) => /\.tsx?$/.test(file) && hasTemplate(file));

  const isUsed = (name: string): boolean => !isKitApp || scripts.some((file) => workspace.read(file)?.includes(name));
  const plugins = packages.filter((name) => /knockout.|.knockout|(^|\/)ko[-._]/.test(name) && isUsed(name));
  return {
    scripts,
    typed: [...new Set([...included, ...viewModels])],
    tests: isKitApp ? code.filter((file) => /\.(test|e2e)\.ts$/.test(file)) : [],
    markup,
    serverPages: isKitApp ? [] : list(SERVER_PAGES),
    plugins: plugins.flatMap((name) => mainFileOf(workspace, fullPath(root, 'node_modules', name))),
  };
}

function mainFileOf(workspace: Workspace, folder: string): string[] {
  const { main = 'index.js' } = readPackage(workspace, `${folder}/package.json`);
  return [main, `${main}.js`].map((file) => fullPath(folder, file)).filter((file) => workspace.has(file));
}
