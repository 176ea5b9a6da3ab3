import { resolveTypeComment } from '../facts/type-comment';
import { assertFewBindingsAround, assertShallow, figure, limits, TooLarge } from '../limits';
import { type ElementNode, isBlank, isElement, type MarkupNode, rangeOf, type TypeComment } from '../markup';
import { checkAttributes } from './attributes';
import { checkBinding, readBindings } from './bindings';
import { followInclude, followNamed, templateNameIn } from './borrowed';
import type { Bindings } from './built-ins';
import { findCall } from './calls';
import { checkCall } from './components';
import { elseAfter, enter, enterTemplate, untyped } from './contexts';
import { aroundControls } from './controls';
import { checkInterpolation } from './interpolation';
import { retype, UNTYPED } from './scope';
import { offsetInFile, report, type Site } from './site';
import { announceSlot, fillSlots } from './slots';

/** Adds the code for these sibling nodes, and reports what can be seen without types. */
export function walk(start: Site, nodes: MarkupNode[]): void {
  const { progress } = start;
  progress.nodes += nodes.length;
  if (progress.nodes > limits.nodes)
    throw new TooLarge(`it has over ${figure(limits.nodes)} nodes, with the templates that it shows.`);
  if (!nodes.length) return;
  // Named templates and slots add to the depth of the markup around them.
  assertShallow(progress.depth++, 0);

  let site = start;
  /** Opens the site of an `else`, if the node before can have one. */
  let otherwise: (() => Site) | undefined;
  for (const node of nodes) {
    if (node.kind === 'element') otherwise = walkElement(site, node, otherwise);
    else if (node.kind === 'type') site = withType(site, node);
    else if (node.kind === 'include') followInclude(site, node, walk);
    else checkInterpolation(site, node.content);
    if (node.kind === 'text' && !isBlank(node)) otherwise = undefined;
  }
  progress.depth--;
}

function withType(site: Site, { content }: TypeComment): Site {
  const answer = resolveTypeComment(site.app.scripts, content.text, site.template.file);
  if ('cause' in answer) report(site, 'no-view-model', rangeOf(content), answer.cause, answer.remedy);
  const data = 'code' in answer ? site.block.declare(`null! as ${answer.code}`) : UNTYPED;
  if (data !== UNTYPED) site.progress.typed.add(site.template);
  return { ...site, scope: retype(site.scope, data) };
}

function walkElement(outer: Site, element: ElementNode, otherwise?: () => Site): (() => Site) | undefined {
  const own = { element, interpolates: outer.interpolates && !element.attributes.has('data-no-interpolation') };
  // A block of its own keeps its constants out of the way of its siblings.
  const isPlain = !element.bindings && !element.attributes.has('params');
  const site = isPlain ? { ...outer, ...own } : deeper({ ...outer, ...own, block: outer.block.open() }, element);
  const bindings = readBindings(site, element);
  checkAttributes(site, element, bindings);
  if (!bindings) {
    walk(untyped(site), element.children);
    return () => outer;
  }

  const continuation = ['else', 'elseif'].find((name) => bindings.has(name));
  if (continuation && !otherwise) {
    const cause = `"${continuation}" must directly follow an if, ifnot, with, foreach or elseif.`;
    report(site, 'misplaced-binding', element, cause);
  }
  const branch = continuation && otherwise ? deeper({ ...otherwise(), ...own }, element) : site;
  // The element's other bindings run whether or not its branch shows.
  for (const name of bindings.keys()) checkBinding(name === 'elseif' ? branch : site, name, bindings);
  walkChildren(aroundControls(branch, element, bindings), element, bindings);
  return elseAfter(branch, bindings);
}

function deeper(site: Site, { start }: ElementNode): Site {
  assertFewBindingsAround(site.nesting + 1, offsetInFile(site, start));
  return { ...site, nesting: site.nesting + 1 };
}

function walkChildren(site: Site, element: ElementNode, bindings: Bindings): void {
  const { children } = element;
  const call = findCall(site, element, bindings);
  if (call === 'unknown') return walk(untyped(site), children);
  if (call) {
    const hosts = call.component ? [...site.hosts, call.component] : site.hosts;
    if (call.component && site.faults) site.progress.shown.add(call.component);
    return fillSlots({ ...site, hosts }, call, checkCall(site, call), children, walk);
  }
  if (bindings.has('slot')) announceSlot(site, bindings);

  const template = bindings.get('template');
  const name = templateNameIn(template);
  if (template && name) followNamed(site, name, (place) => enterTemplate(place, template), walk);

  // A named template gets its types where it is used. A popover's is bound where it stands.
  const inner = element.tag === 'template' || element.tag === 'script' ? untyped(site) : enter(site, bindings);
  const unwrapContent = (child: MarkupNode): MarkupNode[] => (isElement(child, 'template') ? child.children : [child]);
  walk(inner, bindings.has('popover') ? children.flatMap(unwrapContent) : children);
}
