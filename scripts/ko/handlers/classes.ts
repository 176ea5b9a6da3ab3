import type { AllBindings } from '../binding/types';
import { stateOf } from '../dom/node-state';
import { untracked } from '../reactive/graph';
import { unwrap } from '../reactive/identify';
import { sibling } from './common';

/* `css`, `class` and `attr: { class }` share one attribute. A class stays as long as any of them wants it. */

const joined = (classes: string, more: string): string => (classes ? `${classes} ${more}` : more);

function namesIn(classes: string): string[] {
  return classes.match(/\S+/g) ?? [];
}

/** The classes that an object's truthy keys name, and those that its others do. */
function sortClasses(switches: object): { wanted: string; unwanted: string } {
  let wanted = '';
  let unwanted = '';
  for (const key in switches) {
    if (!Object.hasOwn(switches, key)) continue;
    if (unwrap(switches[key as keyof object])) wanted = joined(wanted, key);
    else unwanted = joined(unwanted, key);
  }
  return { wanted, unwanted };
}

/** The classes that a binding's value asks for, be it an object or a string. */
function wantedClasses(value: unknown): string {
  return value && typeof value === 'object' ? sortClasses(value).wanted : `${value || ''}`;
}

export function classesOfSiblings(allBindings: AllBindings | undefined, except: string): string {
  const of = (name: string, member?: string): string =>
    name === except ? '' : untracked(() => wantedClasses(sibling(allBindings, name, member)));
  return `${of('css')} ${of('class')} ${of('attr', 'class')}`;
}

export function toggleDomNodeCssClass(element: Element, classes: string, present?: unknown): void {
  for (const name of namesIn(classes || '')) element.classList.toggle(name, !!present);
}

/** Removes those of the candidates that neither this binding nor a sibling wants. */
function removeUnwanted(
  element: Element,
  owner: string,
  candidates: string,
  wanted: string,
  allBindings?: AllBindings,
): void {
  const current = candidates && element.getAttribute('class');
  // Fast path: most elements have none of the candidates, and making their `classList` has a cost.
  if (!current) return;
  const present = namesIn(candidates).filter((name) => current.includes(name));
  if (!present.length) return;
  const kept = namesIn(`${wanted} ${classesOfSiblings(allBindings, owner)}`);
  for (const name of present) if (!kept.includes(name)) element.classList.remove(name);
}

/** Adds the classes of an object's truthy keys, and removes those of the others. */
export function switchClasses(element: Element, switches: object, allBindings?: AllBindings): void {
  const { wanted, unwanted } = sortClasses(switches);
  removeUnwanted(element, 'css', unwanted, wanted, allBindings);
  if (wanted) toggleDomNodeCssClass(element, wanted, true);
}

/** Replaces the classes that this binding wrote last time. */
export function writeClasses(
  element: Element,
  owner: 'css' | 'class',
  value: unknown,
  allBindings?: AllBindings,
): void {
  const state = stateOf(element);
  const previous = state[owner];
  state[owner] = value ? `${value}` : '';
  removeUnwanted(element, owner, previous, '', allBindings);
  toggleDomNodeCssClass(element, state[owner], true);
}
