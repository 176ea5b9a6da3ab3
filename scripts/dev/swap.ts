import { amd } from '../loader/amd';
import type { SwapNotice } from '../router/hot-swap';
import { addressOf } from './address';
import { LoadedModules, type StaleComponents } from './modules';
import type { Change } from './protocol';
import { loadedRuntime, type Runtime } from './runtime';
import { replaceSheets } from './sheets';

/** Gives the function that brings changed files into the open page, or reloads it where that cannot be done. */
export function createSwapper(): (change: Change) => Promise<void> {
  const modules = new LoadedModules();

  return async ({ addresses, entries, manifest }) => {
    const tags = [...document.querySelectorAll<HTMLScriptElement>('script[src]:not([data-requiremodule])')];
    if (tags.some(({ src }) => addresses.includes(addressOf(src)!))) return location.reload();
    await replaceSheets(addresses);
    const ko = loadedRuntime();
    // An app that did not start has no components to replace, and one with no manifest none that are known.
    if (!ko || !manifest || !(southpawPage!.entries ?? entries).every((id) => amd.defined(id))) {
      const isOnlyStyle =
        addresses.length && addresses.every((each) => /\.(s?css|sass)$/.test(each) && !modules.has(each));
      return isOnlyStyle ? undefined : location.reload();
    }

    const stale = modules.forget(addresses, manifest);
    if (!stale) return location.reload();
    for (const name of stale.keys()) ko.components.clearCachedDefinition(name);

    const retries = document.querySelectorAll<HTMLElement>('.southpaw-error button');
    const claimed = tellRouter(stale);
    const remade = [...claimed, ...reloadMounted(ko, stale, claimed)];
    // The edit may have mended a component that failed, through any file.
    for (const button of retries) {
      if (button.isConnected && !remade.some((host) => holds(ko, host, button))) button.click();
    }
  };
}

/** Gives the hosts of the pages and layouts that the router makes anew, through their guards and `load`. */
function tellRouter(stale: StaleComponents): Node[] {
  const replaced = new Set([...stale.keys()].filter((name) => !stale.get(name)));
  const detail: SwapNotice = { replaced, claimed: [] };
  dispatchEvent(new CustomEvent('southpaw:swap', { detail }));
  return detail.claimed;
}

/** Renders the stale components again, and gives their hosts. One inside another comes back with the outer one. */
function reloadMounted(ko: Runtime, stale: StaleComponents, claimed: Node[]): Node[] {
  const hosts: Node[] = [];
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_COMMENT);
  while (walker.nextNode()) {
    const node = walker.currentNode;
    const name = ko.components.mountedOn(node)?.name;
    if (!name || !stale.has(name)) continue;
    if (![...claimed, ...hosts].some((host) => host === node || holds(ko, host, node))) hosts.push(node);
  }
  for (const host of hosts) {
    const mounted = ko.components.mountedOn(host);
    mounted?.reload({ keepViewModel: stale.get(mounted.name) });
  }
  return hosts;
}

function holds(ko: Runtime, host: Node, node: Node): boolean {
  return [...ko.virtualElements.childNodes(host)].some((child) => child.contains(node));
}
