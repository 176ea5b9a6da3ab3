import { childrenComplete } from '../binding/completion';
import type { Context } from '../binding/context';
import { parentFor, setDomNodeChildren } from '../dom/virtual-elements';
import { untracked } from '../reactive/graph';
import { isObservable } from '../reactive/identify';
import { nativeTemplate, throughEngine } from './engine';
import { bindRendered, currentRange, type Template } from './template';
import type { TemplateName, TemplateOptions } from './types';

/** Fresh, unbound nodes, and the template that they are a clone of if the native engine made them. */
export interface Rendering {
  readonly nodes: Node[];
  readonly template?: Template;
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
  const nodes = template ? template.clone() : throughEngine.render(resolved, context, settings, container);
  return { nodes, template };
}

/** Binds rendered nodes that are in their place. */
export function activate(nodes: Node[], template: Template | undefined, context: Context): void {
  if (template?.tryPlan(nodes[0], context)) return;
  untracked(() => {
    bindRendered(nodes, context);
    if (!template && nodes.length) throughEngine.finish(nodes, context);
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
