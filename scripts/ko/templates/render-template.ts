import { toContext, type Context } from '../binding/context';
import type { BindingContext } from '../binding/types';
import { insertAll, removeNodes } from '../dom/virtual-elements';
import { computed } from '../reactive/computed';
import type { Computed, Untyped } from '../reactive/types';
import { engineFor } from './engine';
import { renderForEach } from './for-each';
import { memoization } from './memoization';
import { currentRange } from './range';
import { createNodes, finish, renderChildren } from './render';
import type { RenderMode, TemplateForeachOptions, TemplateName, TemplateOptions } from './types';

/** Renders a template in place of some siblings, and returns the new ones. */
function renderInstead(name: TemplateName, context: Context, settings: TemplateOptions, old: Node[]): Node[] {
  const parent = old[0].parentNode!;
  const nodes = createNodes(name, context, settings, parent);
  insertAll(parent, nodes, old[0]);
  removeNodes(currentRange(old, parent));
  finish(nodes, context, settings, parent);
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
  engineFor(settings, name);
  if (!target) return memoization.memoize((memo: Node) => renderTemplate(name, data, settings, memo, 'replaceNode'));
  let nodes: Node[] = (target as Node).nodeType ? [target as Node] : Array.from(target as Node[]);
  const replacing = mode === 'replaceNode';
  const render = (): void => {
    const context = toContext(data, undefined, true);
    if (replacing) nodes = renderInstead(name, context, settings, nodes);
    else if (mode === 'ignoreTargetNode') createNodes(name, context, settings, nodes[0]);
    else if (!mode || mode === 'replaceChildren') renderChildren(name, context, settings, nodes[0]);
    else throw new Error(`Unknown renderMode: ${mode}`);
  };
  return computed(render, null, {
    disposeWhen: () => !nodes[0]?.isConnected,
    disposeWhenNodeIsRemoved: replacing ? nodes[0].parentNode! : nodes[0],
  });
}

/** Renders a template for each item, and keeps the container in step with the array. */
export function renderTemplateForEach<T = Untyped>(
  name: TemplateName<T>,
  array: unknown,
  settings: TemplateForeachOptions<T> | null | undefined,
  container: Node,
  context: BindingContext,
): { dispose(): void } {
  const follower = renderForEach(name, array, settings ?? {}, container, toContext(context));
  return { dispose: () => follower.stop() };
}
