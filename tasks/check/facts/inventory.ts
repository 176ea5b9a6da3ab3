import path from 'node:path';
import { isTypeScript } from '../../base/file-kinds';
import { isInside, relativePath } from '../../base/project';
import { isTest } from '../../resolve/published';
import { type Config, readPackage } from '../config';
import { isJavaScript } from '../javascript';
import { maskServerCode, SERVER_PAGES } from '../markup/server-code';
import { fullPath, stemOf, type Workspace } from '../workspace';

/** The files that make up an app. */
export interface Inventory {
  /** Its own JavaScript and TypeScript, without tests. */
  scripts: string[];
  /** What the compiler is given to learn the types of its view models. */
  typed: string[];
  /** Its tests, in either language. */
  tests: string[];
  /** Its HTML, and the pages that a server renders. */
  markup: string[];
  /** The main files of the Knockout plugins that it has installed. */
  plugins: string[];
  /** The words in its back end's code, where the names in the data that it sends come from. */
  serverWords(): ReadonlySet<string>;
}

const SERVER_SCRIPTS = ['.cs', '.vb', '.py', '.rb', '.java'];

/** What a package's main file must hold to be worth parsing. */
const PLUGIN_WORDS = ['knockout', 'bindingHandlers', 'ko.extenders'];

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
  const list = (extensions: string[]): string[] => workspace.list(extensions, include, exclude);

  const markup = list(['.html', '.htm', ...SERVER_PAGES]);
  const code = list(['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs']).filter(
    (file) => !isDeclaration(file) && !isOutput(file),
  );
  const all = new Set(code);
  const isCompiled = (file: string): boolean => file.endsWith('.js') && all.has(file.replace(/js$/, 'ts'));
  const isOwnTest = (file: string): boolean => isTest(relativePath(root, file));
  const scripts = code.filter((file) => !isOwnTest(file) && !isCompiled(file));

  const isInApp = (file: string): boolean => isInside(path.join(root, 'app'), file);
  const included = files.filter(
    (file) => isTypeScript(file) && !isOwnTest(file) && (!isKitApp || isInApp(file) || isDeclaration(file)),
  );
  // A view model that is loaded by its id may be in no list and in no import.
  const stems = new Set(markup.map((file) => stemOf(file).toLowerCase()));
  const mayBeViewModel = (file: string): boolean =>
    stems.has(stemOf(file).toLowerCase()) || !!workspace.read(file)?.includes('.html');
  const viewModels = isKitApp ? [] : scripts.filter((file) => isTypeScript(file) && mayBeViewModel(file));

  const isUsed = (name: string): boolean => !isKitApp || scripts.some((file) => workspace.read(file)?.includes(name));
  const plugins = packages
    .filter((name) => name !== 'knockout' && name !== 'southpaw' && isUsed(name))
    .flatMap((name) => mainFileOf(workspace, fullPath(root, 'node_modules', name)))
    .filter((file) => isJavaScript(file) && PLUGIN_WORDS.some((word) => workspace.read(file)?.includes(word)));
  let words: Set<string> | undefined;
  const serverCode = (): string[] => [
    ...workspace
      .list(SERVER_SCRIPTS, include, [...exclude, '**/site-packages'])
      .map((file) => workspace.read(file) ?? ''),
    ...markup.flatMap((file) => {
      const page = workspace.read(file) ?? '';
      return maskServerCode(file, page, true).masked.map(({ start, end }) => page.slice(start, end));
    }),
  ];
  return {
    serverWords: () => (words ??= new Set(serverCode().flatMap((text) => text.match(/\w+/g) ?? []))),
    scripts,
    typed: [...new Set([...included, ...viewModels])],
    tests: code.filter(isOwnTest),
    markup,
    plugins,
  };
}

function mainFileOf(workspace: Workspace, folder: string): string[] {
  const { main = 'index.js' } = readPackage(workspace, `${folder}/package.json`);
  return [main, `${main}.js`].map((file) => fullPath(folder, file)).filter((file) => workspace.has(file));
}
