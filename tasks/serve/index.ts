import { once } from 'node:events';
import path from 'node:path';
import { taskFlags } from '../base/flags';
import { isInside, type Project } from '../base/project';
import { unknownSettings } from '../base/settings';
import { warn } from '../base/warnings';
import { Watcher } from '../base/watch';
import { BackgroundChecker } from '../check/background';
import { prepareRuntime, Store } from '../compile';
import { findOtherKnockouts } from '../resolve/other-knockouts';
import { reportWithheld } from '../resolve/published';
import { assertHasPages } from '../resolve/require-config-page';
import { extendedFiles } from '../resolve/tsconfig';
import { serveFiles } from './files';
import { refuseEmbedding } from './guard';
import { followLinked } from './linked';
import { chosenPort, listen } from './listen';
import { getWithPages, servePage } from './page';
import { reportBreaches } from './policy';
import { createLocalServer } from './server';
import { Session } from './session';

/** The checker starts once no file has been asked for in this many milliseconds: it would slow the first page. */
const checkerDelay = 1500;

/** Starts the development server, which runs until the process ends. */
export async function start(project: Project): Promise<void> {
  const flags = taskFlags();
  const port = chosenPort();
  assertHasPages(project);
  await prepareRuntime(project);
  const store = await Store.open(project, 'development', { mode: flags.mode, onStale: () => session.reload() });
  const session = new Session(project, store);
  warn('settings', ...unknownSettings(project));
  warn('copies of Knockout', ...findOtherKnockouts(store.resolver));
  reportWithheld(store.resolver);

  const checker = flags['no-check']
    ? undefined
    : new BackgroundChecker(project, (check) => session.board.set({ check }));
  let firstCheck: NodeJS.Timeout | undefined;
  const followExtended = (): void => {
    for (const file of extendedFiles(project.root).filter((other) => !other.split(path.sep).includes('node_modules')))
      watcher.add(isInside(project.root, file) ? project.root : path.dirname(file), [file]);
  };
  const watcher = new Watcher(async (paths) => {
    followExtended();
    await session.update(paths);
    checker?.request();
  });

  const files = serveFiles(store, {
    get: (address) => getWithPages(store, address),
    onServed(address, asset, inputs) {
      firstCheck?.refresh();
      session.noteServed(address, asset, [...inputs, ...followLinked(watcher, project, inputs)]);
    },
    onProblems(problems, address) {
      session.noteFailure(address, problems);
      followLinked(
        watcher,
        project,
        problems.map(({ file }) => path.resolve(project.root, file)),
      );
    },
  });
  // Asking for one package prepares them all. The first time, that can take longer than RequireJS would wait.
  const prepared = store.get('text.js').catch(() => {});
  const page = servePage(store, prepared, () => session.version);
  const { server, routes, home } = createLocalServer(
    project,
    [refuseEmbedding, reportBreaches(project), page, files],
    session.pages.accept,
  );
  const url = (await listen(server, port)) + home;

  watcher.add(project.root, placesOf(project));
  followExtended();

  for (const [prefix, target] of routes) console.log(`Passing ${prefix || '/'} to ${target}`);
  console.log(`The app is running at ${url} and follows your edits. Ctrl+C stops it.`);
  await prepared;
  firstCheck = setTimeout(() => {
    firstCheck = undefined;
    checker?.request();
  }, checkerDelay);
  // Ends with the process, so that gulp does not announce that the task has finished.
  await once(server, 'close');
}

function placesOf({ root, isKit }: Project): string[] {
  const sources = ['app', 'public', ...(isKit ? ['scripts'] : [])];
  const settings = ['index.html', 'package.json', 'tsconfig.json', '.env', '.env.development'];
  const localSettings = ['.env.local', '.env.development.local'];
  return [...sources, ...settings, ...localSettings].map((name) => path.join(root, name));
}
