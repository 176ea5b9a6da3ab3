import { childrenComplete } from '../binding/completion';
import { PLACE, trackContext, type Context } from '../binding/context';
import { bindRange } from '../binding/entry-points';
import { bindingProvider } from '../binding/provider';
import { preprocess } from '../binding/walk';
import { siblingsFrom } from '../dom/node-types';
import { parentFor, setDomNodeChildren } from '../dom/virtual-elements';
import { pureComputed } from '../reactive/computed';
import { untracked } from '../reactive/graph';
import { isObservable } from '../reactive/identify';
import { nativeTemplate } from './engine';
import { renderByEngine } from './engine-rendering';
import { hasMemos, memoization } from './memoization';
import { currentRange, replaceAll } from './range';
import type { TemplateName, TemplateOptions } from './types';

function resolveName(name: TemplateName, context: Context): string | Node {
  if (isObservable(name)) return name();
  return (typeof name === 'function' ? name(context.$data, context) : name) as string | Node;
}

/** In a keyed row, a computed name follows the row's item, and changes only when it comes out differently. */
export function lastingName(name: TemplateName, context: Context, read = (): TemplateName => name): TemplateName {
  if (typeof name !== 'function' || !context[PLACE].keyed) return name;
  return pureComputed(() => {
    trackContext(context);
    return resolveName(read(), context);
  });
}

/** Makes the unbound nodes of a template for the inside of a container. A name that is a function or an observable is read. */
export function createNodes(name: TemplateName, context: Context, settings: TemplateOptions, container: Node): Node[] {
  const resolved = resolveName(name, context);
  const template = nativeTemplate(resolved, settings, container);
  return template ? template.clone() : renderByEngine(resolved, context, settings, container);
}

/** Lets the provider replace rendered nodes, and brings their list up to date. */
function preprocessRange(nodes: Node[], end: Node | null): void {
  const { parentNode, previousSibling } = nodes[0];
  preprocess(nodes[0], end);
  replaceAll(nodes, siblingsFrom(previousSibling ? previousSibling.nextSibling : parentNode!.firstChild, end));
}

/** Binds rendered nodes that are in their place. The caller has suspended dependency tracking. */
export function activate(nodes: Node[], context: Context): void {
  const parent = nodes[0]?.parentNode;
  if (!parent) return;
  const end = nodes[nodes.length - 1].nextSibling;
  if (bindingProvider.instance.preprocessNode) preprocessRange(nodes, end);
  bindRange(nodes[0] ?? null, end, context);
  if (!hasMemos()) return;
  for (const node of [...currentRange(nodes, parent)]) memoization.unmemoizeDomNodeAndDescendants(node, [context]);
}

/** Binds the one instance of a template, and tells the app of it. */
export function finish(nodes: Node[], context: Context, { afterRender, as }: TemplateOptions, parent: Node): void {
  untracked(() => {
    activate(nodes, context);
    afterRender?.(currentRange(nodes, parent), context[as || '$data']);
  });
}

/** Renders a template in place of a container's content. */
export function renderChildren(name: TemplateName, context: Context, settings: TemplateOptions, container: Node): void {
  const nodes = createNodes(name, context, settings, container);
  setDomNodeChildren(container, nodes);
  finish(nodes, context, settings, parentFor(container));
  untracked(() => childrenComplete(container));
}
