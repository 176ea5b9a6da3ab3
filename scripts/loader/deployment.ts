import { buildName, LoadError } from './requirejs';

export type ReloadGuard = () => boolean | Promise<boolean>;

const storageKey = 'southpaw:reloaded-from';
const guards = new Set<ReloadGuard>();
let reloading: Promise<void> | undefined;

/** Lets `guard` refuse the reload that follows a deployment, as it should while there is unsaved work. */
export function guardReload(guard: ReloadGuard): { dispose(): void } {
  guards.add(guard);
  return { dispose: () => void guards.delete(guard) };
}

/** Recovers, too, when the vanished file was asked for by an `import()` whose failure nobody handles. */
export function watchRejections(): void {
  addEventListener('unhandledrejection', async ({ reason }) => {
    if (await isOutdated(reason)) await reloadForDeployment({ asked: false });
  });
}

/** Whether a file failed to load and the site now serves another build than the one that is running. */
export async function isOutdated(error: unknown): Promise<boolean> {
  if (!buildName || !isLoadError(error)) return false;
  try {
    // A page that has southpaw.js does not name the build itself.
    const source = globalThis.southpawPage?.entries ? `${southpawPage!.root}southpaw.js` : location.href;
    // `reload` also replaces the browser's copy of the page.
    const response = await fetch(source, { cache: 'reload', headers: { Accept: 'text/html' } });
    const html = await response.text();
    // A maintenance or log-in page has no such script, and is no reason to give up what is on the screen.
    return response.ok && html.includes('data-southpaw-entry') && !html.includes(buildName);
  } catch {
    return false;
  }
}

/** Reloads the page if every guard agrees. Unless the user `asked`, it does so at most once for each build. */
export function reloadForDeployment({ asked }: { asked: boolean }): Promise<void> {
  // Several components may fail together, and a guard may open a dialog.
  return (reloading ??= reload(asked).finally(() => (reloading = undefined)));
}

async function reload(asked: boolean): Promise<void> {
  if (!asked && !claimAutomaticReload()) return;
  for (const guard of guards) if (!(await guard())) return;
  location.reload();
}

/** A stale cache may answer a reload with the old build again. Without storage to tell, there is no claim. */
function claimAutomaticReload(): boolean {
  try {
    const claimed = sessionStorage.getItem(storageKey) ?? '';
    // Every build is listed, as servers in the middle of a rollout may take turns.
    if (claimed.includes(buildName!)) return false;
    sessionStorage.setItem(storageKey, `${claimed} ${buildName}`);
    return true;
  } catch {
    return false;
  }
}

const isLoadError = (error: unknown): boolean =>
  error instanceof LoadError || (error instanceof Error && isLoadError(error.cause));
