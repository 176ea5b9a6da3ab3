import { toContext, type Context } from '../binding/context';
import { removeNode } from '../dom/disposal';
import { insertAll } from '../dom/virtual-elements';
import { computed } from '../reactive/computed';
import type { Computed, Untyped } from '../reactive/types';
import { engineFor } from './engine';
import { memoization } from './memoization';
import { activate, callAfterRender, createRendering, renderChildren } from './render';
import { currentRange } from './template';
import type { RenderMode, TemplateName, TemplateOptions } from './types';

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
