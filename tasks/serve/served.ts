import { isLess, isStyleSheet } from '../base/file-kinds';
import { pageAttribute } from '../bundle/southpaw-script';
import type { Asset } from '../compile';

/** How an open page can take a new version of what it got at an address. */
export type Use = 'module' | 'sheet' | 'other';

/** What the pages have been given, so that a changed file leads to the addresses that are out of date. */
export class Served {
  private readonly addresses = new Map<string, Set<string>>();
  private readonly uses = new Map<string, Use>();

  add(address: string, use: Use, files: string[]): void {
    this.uses.set(address, use);
    for (const file of files) this.addresses.set(file, (this.addresses.get(file) ?? new Set<string>()).add(address));
  }

  madeFrom(file: string): string[] {
    return [...(this.addresses.get(file) ?? [])];
  }

  files(): string[] {
    return [...this.addresses.keys()];
  }

  useOf(address: string): Use | undefined {
    return this.uses.get(address);
  }
}

export function useOf(address: string, asset: Asset): Use {
  // Less that is sent as it is goes to a compiler in the page.
  if (isStyleSheet(address) && !(isLess(address) && asset.kind === 'file')) return 'sheet';
  if (asset.kind === 'script') return asset.format === 'worker' ? 'other' : 'module';
  const isTemplate = asset.kind === 'text' && asset.type === 'text/html' && !asset.text.includes(pageAttribute);
  return isTemplate ? 'module' : 'other';
}
