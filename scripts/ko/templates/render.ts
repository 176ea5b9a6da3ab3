import { childrenComplete } from '../binding/completion';
import { toContext, type Context } from '../binding/context';
import { repairVirtualElements } from '../dom/comment-repair';
import { removeNode } from '../dom/disposal';
import { foreignNamespaceIn, gather, reparse } from '../dom/html';
import { siblingsFrom } from '../dom/node-types';
import { insertAll, parentFor, setDomNodeChildren } from '../dom/virtual-elements';
import { computed } from '../reactive/computed';
import { untracked } from '../reactive/graph';
import { isObservable } from '../reactive/identify';
import type { Computed, Untyped } from '../reactive/types';
import { engineFor, nativeTemplate, renderingInto } from './engine';
import { memoization } from './memoization';
import { ensureRewritten } from './rewriting';
import { bindRendered, currentRange, type Template } from './template';
import type { RenderMode, TemplateName, TemplateOptions } from './types';

/** Fresh, unbound nodes, and the template that they are a clone of if the native engine made them. */
export interface Rendering {
  readonly nodes: Node[];
  readonly template?: Template;
}

function renderByEngine(name: string | Node, context: Context, settings: TemplateOptions, container: Node): Node[] {
  const engine = engineFor(settings);
  const owner = container.ownerDocument!;
  const result = renderingInto(container, () => {
    ensureRewritten(name, engine, owner);
    return engine.renderTemplate(name, context, settings, owner);
  });
  if (typeof result?.length !== 'number' || (result.length && !result[0].nodeType)) {
    throw new Error('Template engine must return an array of DOM nodes');
  }
  const nodes = Array.isArray(result) ? result : Array.from<Node>(result);
  const namespace = foreignNamespaceIn(container);
  const fragment = (namespace && reparse(nodes, namespace)) || gather(nodes, owner);
  repairVirtualElements(fragment);
  return siblingsFrom(fragment.firstChild);
}

/** Makes the nodes of a template for the inside of a container. A name that is a function or an observable is read. */
export function createRendering(
  name: TemplateName,
  context: Context,
  settings: TemplateOptions,
  container: Node,
): Rendering {
  const resolved = (isObservable(name) ? name() : typeof name === 'function' ? name(context.$data, context) : name) as
    string | Node;
  const template = nativeTemplate(resolved, settings, container);
  return { nodes: template ? template.clone() : renderByEngine(resolved, context, settings, container), template };
}

/** Binds rendered nodes that are in their place. */
export function activate(nodes: Node[], template: Template | undefined, context: Context): void {
  if (template?.tryPlan(nodes[0], context)) return;
  untracked(() => {
    bindRendered(nodes, context);
    if (template || !nodes.length) return;
    const parent = nodes[0].parentNode!;
    for (const node of [...currentRange(nodes, parent)]) memoization.unmemoizeDomNodeAndDescendants(node, [context]);
  });
}

export function callAfterRender({ afterRender }: TemplateOptions, nodes: Node[], data: unknown, parent: Node): void {
  if (afterRender) untracked(() => afterRender(currentRange(nodes, parent), data));
}

/** Renders a template in place of a container's content. */
export function renderChildren(name: TemplateName, context: Context, settings: TemplateOptions, container: Node): void {
  const { nodes, template } = createRendering(name, context, settings, container);
  setDomNodeChildren(container, nodes);
  activate(nodes, template, context);
  callAfterRender(settings, nodes, context[settings.as || '$data'], parentFor(container));
  untracked(() => childrenComplete(container));
}

/** Renders a template in place of some siblings, and returns the new ones. */
function renderInstead(name: TemplateName, context: Context, settings: TemplateOptions, old: Node[]): Node[] {
  const parent = old[0].parentNode!;
  const { nodes, template } = createRendering(name, context, settings, parent);
  insertAll(parent, nodes, old[0]);
  currentRange(old, parent).forEach(removeNode);
  activate(nodes, template, context);
  callAfterRender(settings, nodes, context[settings.as || '$data'], parent);
  return currentRange(nodes, parent);
}

/** Renders a template, and again whenever an observable that it read changes. Without a target it returns a memo. */
export function renderTemplate<T = Untyped>(
  name: TemplateName<T>,
  data: unknown,
  settings?: TemplateOptions<T> | null,
): string;
export function renderTemplate<T = Untyped>(
  name: TemplateName<T>,
  data: unknown,
  settings: TemplateOptions<T> | null | undefined,
  target: Node | Node[],
  mode?: RenderMode,
): Computed<void>;
export function renderTemplate(
  name: TemplateName,
  data: unknown,
  given?: TemplateOptions | null,
  target?: Node | Node[],
  mode?: RenderMode,
): unknown {
  const settings = given ?? {};
  engineFor(settings);
  if (!target) return memoization.memoize((memo: Node) => renderTemplate(name, data, settings, memo, 'replaceNode'));
  let nodes: Node[] = (target as Node).nodeType ? [target as Node] : Array.from(target as Node[]);
  const replacing = mode === 'replaceNode';
  const render = (): void => {
    const context = toContext(data, undefined, true);
    if (replacing) nodes = renderInstead(name, context, settings, nodes);
    else if (mode === 'ignoreTargetNode') createRendering(name, context, settings, nodes[0]);
    else if (!mode || mode === 'replaceChildren') renderChildren(name, context, settings, nodes[0]);
    else throw new Error(`Unknown renderMode: ${mode}`);
  };
  return computed(render, null, {
    disposeWhen: () => !nodes[0]?.isConnected,
    disposeWhenNodeIsRemoved: replacing ? nodes[0].parentNode! : nodes[0],
  });
}
