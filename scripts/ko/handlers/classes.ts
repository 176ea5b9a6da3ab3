import { Flag, reader } from '../reactive/graph';
import { unwrap } from '../reactive/identify';
import { sharerOf } from './sharing';

/* `css`, `class` and `attr: { class }` share one attribute. None takes away a class that another has asked for, unless a key of `css` says so. */

const SHARERS = ['css', 'class', 'attr'];
const CLASS_BINDINGS = ['css', 'class'];

/** The classes that each binding of an element has asked for. */
class ClassRequests {
  /** The string that `class` wrote last, for whichever binding. */
  written = '';
  /** The same for `css`, where it stands beside `class`. */
  writtenByCss = '';
  switchedOn = '';
  attribute = '';
}

// Not in the node's state: what was written must also go when the element is cleaned and bound again.
const CLASS_REQUESTS = Symbol();

type WithRequests = Element & { [CLASS_REQUESTS]?: ClassRequests };

function requestsOf(element: WithRequests): ClassRequests {
  element[CLASS_REQUESTS] ??= new ClassRequests();
  return element[CLASS_REQUESTS];
}

const joined = (classes: string, more: string): string => (classes ? `${classes} ${more}` : more);

function namesIn(classes: string): string[] {
  return classes.match(/\S+/g) ?? [];
}

function without(classes: string, unwanted: string): string[] {
  const names = namesIn(unwanted);
  return namesIn(classes).filter((name) => !names.includes(name));
}

export function toggleDomNodeCssClass(element: Element, classes: string, present?: unknown): void {
  const names = namesIn(classes || '');
  for (let index = 0; index < names.length; index++) element.classList.toggle(names[index], !!present);
}

function removeClasses(element: Element, classes: string, kept: string): void {
  const current = classes && element.getAttribute('class');
  // Fast path: most elements have none of them, and making their `classList` has a cost.
  if (!current) return;
  for (const name of without(classes, kept)) if (current.includes(name)) element.classList.remove(name);
}

/** What a falsy key leaves alone: those classes that `class` has asked for since `css` took over the ones that it names. */
function keptFromSwitches(element: Element, named: string): string {
  if (sharerOf(element, CLASS_BINDINGS) !== 'css') return '';
  const requests = requestsOf(element);
  if (reader!.flags & Flag.Initial) requests.written = without(requests.written, named).join(' ');
  return requests.written;
}

/** Adds the classes of an object's truthy keys, and removes those of the others. */
export function switchClasses(element: WithRequests, switches: object): void {
  let wanted = '';
  let unwanted = '';
  for (const key in switches) {
    if (!Object.hasOwn(switches, key)) continue;
    if (unwrap(switches[key as keyof object])) wanted = joined(wanted, key);
    else unwanted = joined(unwanted, key);
  }
  let kept = wanted;
  if (sharerOf(element, SHARERS)) {
    kept = joined(wanted, keptFromSwitches(element, joined(wanted, unwanted)));
    if (wanted || element[CLASS_REQUESTS]) requestsOf(element).switchedOn = wanted;
  }
  removeClasses(element, unwanted, kept);
  if (wanted) toggleDomNodeCssClass(element, wanted, true);
}

/** Replaces the classes that the updating binding wrote last time. */
export function writeClasses(element: Element, classes: string): void {
  const requests = requestsOf(element);
  const sharer = sharerOf(element, SHARERS);
  const own = sharerOf(element, CLASS_BINDINGS) === 'css' ? 'writtenByCss' : 'written';
  const previous = requests[own];
  requests[own] = '';
  if (sharer === 'css') requests.switchedOn = '';
  removeClasses(element, previous, sharer ? `${askedFor(requests)} ${requests.attribute}` : '');
  requests[own] = classes;
  toggleDomNodeCssClass(element, classes, true);
}

function askedFor({ written, writtenByCss, switchedOn }: ClassRequests): string {
  return `${written} ${writtenByCss} ${switchedOn}`;
}

/** Puts back the classes of the other bindings, after `attr` has replaced the `class` attribute. */
export function restoreClasses(element: Element): void {
  if (!sharerOf(element, SHARERS)) return;
  const requests = requestsOf(element);
  requests.attribute = element.getAttribute('class') ?? '';
  toggleDomNodeCssClass(element, askedFor(requests), true);
}
