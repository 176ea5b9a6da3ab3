import type { App } from '../facts/app';
import type { Component } from '../facts/pair';
import type { Code, Fault, Location, Range, Remedy } from '../findings';
import type { ElementNode, Template } from '../markup';
import type { Block } from './code';
import type { Scope } from './scope';

/** A place in a template, and all that holds there. */
export interface Site {
  app: App;
  /** The file that the place is in. */
  template: Template;
  /** Where its code goes. */
  block: Block;
  scope: Scope;
  /** The conditions of the `if`s around it. */
  guards: string[];
  /** How many nodes with bindings stand around it. */
  nesting: number;
  interpolates: boolean;
  /** The events that the elements around it listen for. */
  heard: ReadonlySet<string>;
  /** Whether a `<fieldset disabled>` stands around it. */
  isDisabled?: boolean;
  /** The components to whose slots the markup is passed. */
  hosts: Component[];
  /** The node whose bindings are being read. */
  element?: ElementNode;
  /** Undefined while a template is followed only to learn what its slots hand to a caller. */
  faults?: Fault[];
  /** Called at each `slot` binding during that. */
  onSlot?: (slot: Slot) => void;
  /** The components and templates being followed, so that one that shows itself is not followed forever. */
  trail: unknown[];
  progress: Progress;
}

/** How far the translation of one file has come. */
export interface Progress {
  nodes: number;
  depth: number;
  /** How often each named template or include has been followed, by its nodes. */
  visits: Map<unknown, number>;
  /** The files that were reached with a type for their data. */
  typed: Set<Template>;
  /** The components that the markup shows. */
  shown: Set<Component>;
  needs: Need[];
}

/** The use of something that works only once one of some modules has run. */
export interface Need extends Location {
  /** What to call it in a message. */
  what: string;
  /** The files of those modules. */
  providers: string[];
  /** The components that are loaded before it is used, because it is passed to their slots. */
  hosts: Component[];
}

export interface Slot {
  /** Undefined if it is computed. */
  name: string | undefined;
  place: Location;
  block: Block;
  /** The code for what the component hands out, and the name that it gives to it. */
  data?: string;
  alias?: [name: string, place: Location];
}

export const locate = ({ template }: Site, { start, end }: Range): Location => ({ file: template.file, start, end });

/** A refusal names the file that is being translated, where an offset in borrowed markup would mean nothing. */
export const offsetInFile = ({ trail }: Site, offset: number): number => (trail.length > 1 ? 0 : offset);

export function report(
  { faults, template }: Site,
  code: Code,
  { start, end }: Range,
  cause: string,
  remedy?: Remedy,
  more?: Pick<Fault, 'group' | 'isWarning'>,
): void {
  faults?.push({ file: template.file, start, end, code, cause, remedy, ...more });
}

export function noteNeed(site: Site, range: Range, what: string, providers: string[]): void {
  if (site.faults && providers.length)
    site.progress.needs.push({ ...locate(site, range), what, providers, hosts: site.hosts });
}

/** The site inside a binding that renders only when `condition` holds. */
export function guarded(site: Site, condition: string): Site {
  return { ...site, block: site.block.open(condition), guards: [...site.guards, condition] };
}
