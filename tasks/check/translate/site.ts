import type { App } from '../facts/app';
import type { Findings } from '../findings';
import type { ElementNode } from '../markup';
import type { Block } from './code';
import type { Scope } from './scope';

/** A place in a template, and all that holds there. */
export interface Site {
  app: App;
  /** Where its code goes. */
  block: Block;
  scope: Scope;
  /** The conditions of the `if`s around it. */
  guards: string[];
  interpolates: boolean;
  /** The node whose bindings are being read. */
  element?: ElementNode;
  /** Undefined while a template is followed only to learn what its slots hand to a caller. */
  findings?: Findings;
  /** Called at each `slot` binding during that. */
  onSlot?: (slot: Slot) => void;
  /** The components being followed, so that one that shows itself is not followed forever. */
  trail: string[];
  /** The name under which a module is imported. */
  importOf(module: string): string;
}

export interface Slot {
  /** Undefined if it is computed. */
  name: string | undefined;
  block: Block;
  /** The code for what the component hands out, and the name that it gives to it. */
  data?: string;
  alias?: string;
}

/** The site inside a binding that renders only when `condition` holds. */
export function guarded(site: Site, condition: string): Site {
  return { ...site, block: site.block.open(condition), guards: [...site.guards, condition] };
}
