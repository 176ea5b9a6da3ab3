import ko from 'knockout';
import type { Navigation } from './navigation';
import { route } from './route';
import { goTo, runningRouter } from './running';
import { join } from './url';

/** Writes to the query that `route` does not have yet. They belong to the page on which they were made. */
interface PendingWrites {
  path: string;
  values: Record<string, string[]>;
  push?: boolean;
  isSent?: boolean;
  /** The navigation that is taking them, or the earlier ones among them, to the address. */
  navigation?: Navigation;
}

const pending = ko.observable<PendingWrites>();

function pendingHere(): PendingWrites | undefined {
  return pending()?.path === route().path ? pending() : undefined;
}

/** The values of a name in the query, with what was just written. */
export function readQuery(name: string): string[] {
  const values = pendingHere()?.values ?? {};
  return Object.hasOwn(values, name) ? values[name] : route().query.getAll(name);
}

export function writeQuery(name: string, values: string[], push?: boolean): void {
  const earlier = ko.ignoreDependencies(pendingHere);
  queueMicrotask(sendQueryWrites);
  pending({
    path: route.peek().path,
    values: { ...earlier?.values, [name]: values },
    push: push || (earlier?.push && !earlier.isSent),
    navigation: earlier?.navigation,
  });
}

export function sendQueryWrites(): void {
  const writes = pending.peek();
  if (!writes || writes.isSent) return;
  const router = runningRouter;
  const other = router?.navigation;
  // A late write, as from a delayed search, must not keep the user from the page that they have asked for.
  if (other && other !== writes.navigation && !other.isRefresh) return router.whenIdle(sendQueryWrites);

  writes.isSent = true;
  const { path, query, fragment } = route.peek();
  if (path === writes.path) {
    const next = new URLSearchParams(query);
    for (const [name, [first, ...rest]] of Object.entries(writes.values)) {
      if (first === undefined) next.delete(name);
      else next.set(name, first);
      for (const value of rest) next.append(name, value);
    }
    void goTo(join(path, next, fragment), { replace: !writes.push, scroll: 'keep' });
    writes.navigation = router?.navigation;
  }
  const forget = (): unknown => pending.peek() === writes && pending(undefined);
  if (router) router.whenIdle(forget);
  else forget();
}
