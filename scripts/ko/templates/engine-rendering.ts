import type { Context } from '../binding/context';
import { repairVirtualElements } from '../dom/comment-repair';
import { foreignNamespaceIn, gather, reparse } from '../dom/html';
import { siblingsFrom } from '../dom/node-types';
import { engineFor, nativeTemplateEngine, templateEngine, throughEngine } from './engine';
import { baseMethods, renderingInto, renderNatively } from './engine-methods';
import { memoization } from './memoization';
import { ensureRewritten } from './rewriting';
import { currentRange } from './template';
import type { TemplateOptions } from './types';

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

function runMemos(nodes: Node[], context: Context): void {
  const parent = nodes[0].parentNode!;
  for (const node of [...currentRange(nodes, parent)]) memoization.unmemoizeDomNodeAndDescendants(node, [context]);
}

Object.assign(templateEngine.prototype, baseMethods);
nativeTemplateEngine.prototype.renderTemplateSource = renderNatively;

throughEngine.stock = { ...baseMethods, renderTemplateSource: renderNatively };
throughEngine.render = renderByEngine;
throughEngine.finish = runMemos;
