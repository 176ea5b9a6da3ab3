import { writeHash } from './history';
import { Navigation } from './navigation';
import { route } from './route';
import type { Table } from './table';
import { parseAddress } from './url';

let table: Table | undefined;

export function useTable(routes: Table): void {
  if (table) throw new Error('The router is running already. Call startRouter once, in app/boot/startup.ts.');
  table = routes;
}

/** Goes to an address. Resolves to false if a guard refused, the page failed or a later navigation won. */
export function navigate(to: string, { replace }: { replace?: boolean } = {}): Promise<boolean> {
  if (typeof to !== 'string' || !/^#?\//.test(to)) {
    throw new TypeError(`Cannot navigate to "${to}": an address in the app starts with "/" or "#/".`);
  }
  if (table) return new Navigation(table, replace ? 'replace' : 'push').visit(to);
  // No router is running, as in a unit test.
  writeHash(to, replace);
  route(parseAddress(to).route);
  return Promise.resolve(true);
}
