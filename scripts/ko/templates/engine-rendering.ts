import type { Context } from '../binding/context';
import { repairVirtualElements } from '../dom/comment-repair';
import { foreignNamespaceIn, gather, reparse } from '../dom/html';
import { siblingsFrom } from '../dom/node-types';
import { engineFor } from './engine';
import { withRequest, type Request } from './engine-methods';
import { ensureRewritten } from './rewriting';
import type { TemplateOptions } from './types';

/** The general way to make a template's nodes, through whatever engine is in charge. */
export function renderByEngine(
  name: string | Node,
  context: Context,
  settings: TemplateOptions,
  container: Node,
): Node[] {
  const engine = engineFor(settings, name);
  const owner = container.ownerDocument!;
  const request: Request = { container };
  const result = withRequest(request, () => {
    ensureRewritten(name, engine, owner);
    return engine.renderTemplate(name, context, settings, owner);
  });
  if (typeof result?.length !== 'number' || (result.length && !result[0].nodeType)) {
    throw new Error('Template engine must return an array of DOM nodes');
  }
  if (result === request.clone) return result;
  const nodes = Array.isArray(result) ? result : Array.from<Node>(result);
  const namespace = foreignNamespaceIn(container);
  const fragment = (namespace && reparse(nodes, namespace)) || gather(nodes, owner);
  repairVirtualElements(fragment);
  return siblingsFrom(fragment.firstChild);
}
