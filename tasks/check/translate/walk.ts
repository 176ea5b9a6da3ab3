import { splitInterpolation } from '../../../scripts/plugins/interpolation/split';
import { type ElementNode, type MarkupNode, slice, type Snippet } from '../markup';
import { checkBinding, checkValue, readBindings } from './bindings';
import type { Bindings } from './built-ins';
import { findCall } from './calls';
import { checkCall } from './components';
import { elseAfter, enter, untyped } from './contexts';
import { checkLinks } from './links';
import type { Site } from './site';
import { announceSlot, fillSlots } from './slots';
import { readValue } from './value';

/** Adds the code for these sibling nodes, and reports what can be seen without types. */
export function walk(site: Site, nodes: MarkupNode[]): void {
  /** Opens the site of an `else`, if the node before can have one. */
  let otherwise: (() => Site) | undefined;
  for (const node of nodes) {
    if ('content' in node) {
      checkInterpolation(site, node.content);
      if (node.content.text.trim()) otherwise = undefined;
    } else {
      otherwise = walkElement(site, node, otherwise);
    }
  }
}

function walkElement(outer: Site, element: ElementNode, otherwise?: () => Site): (() => Site) | undefined {
  const own = { element, interpolates: outer.interpolates && !element.attributes.has('data-no-interpolation') };
  const site = { ...outer, ...own };
  const bindings = readBindings(site, element);
  checkAttributes(site, element, bindings);
  if (!bindings) {
    walk(untyped(site), element.children);
    return () => outer;
  }

  const continuation = ['else', 'elseif'].find(name => bindings.has(name));
  if (continuation && !otherwise) {
    site.findings?.report(
      element.offset,
      `"${continuation}" must directly follow an if, ifnot, with, foreach or elseif.`,
    );
  }
  const branch = continuation && otherwise ? { ...otherwise(), ...own } : site;
  // The element's other bindings run whether or not its branch shows.
  for (const name of bindings.keys()) checkBinding(name === 'elseif' ? branch : site, name, bindings);
  walkChildren(branch, element, bindings);
  return elseAfter(branch, bindings);
}

function walkChildren(site: Site, element: ElementNode, bindings: Bindings): void {
  const call = findCall(site, element, bindings);
  if (call === 'unknown') return walk(untyped(site), element.children);
  if (call) return fillSlots(site, call, checkCall(site, call), element.children, walk);
  if (bindings.has('slot')) announceSlot(site, bindings);

  // Who renders a template, and with what data, is not known, but for a popover's, which is bound where it stands.
  const inner = element.tag === 'template' || element.tag === 'script' ? untyped(site) : enter(site, bindings);
  const unwrapContent = (child: MarkupNode): MarkupNode[] =>
    'tag' in child && child.tag === 'template' ? child.children : [child];
  walk(inner, bindings.has('popover') ? element.children.flatMap(unwrapContent) : element.children);
}

function checkAttributes(site: Site, element: ElementNode, bindings: Bindings | undefined): void {
  for (const [name, value] of element.attributes)
    if (name !== 'data-bind' && name !== 'params') checkInterpolation(site, value);
  checkLinks(site, element, bindings);
}

function checkInterpolation(site: Site, text: Snippet): void {
  if (!site.interpolates || !site.findings) return;
  for (const part of splitInterpolation(text.text)) {
    const value = 'expression' in part && readValue(site, slice(text, part.offset, part.expression.length));
    if (value) checkValue(site, value, '{{ }}', { use: 'shown' });
  }
}
