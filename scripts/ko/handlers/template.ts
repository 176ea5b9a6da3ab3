import { KEYED, toContext, watchContext, type Context } from '../binding/context';
import { effect, type Effect } from '../binding/effect';
import type { BindingHandler } from '../binding/types';
import { removeNode } from '../dom/disposal';
import { NodeField } from '../dom/node-state';
import { emptyNode, firstChild } from '../dom/virtual-elements';
import { isObservable, unwrap } from '../reactive/identify';
import { renderForEach } from '../templates/for-each';
import { forgetList } from '../templates/list';
import { renderChildren } from '../templates/render';
import { anonymousContent, templateFrom } from '../templates/content';
import { contentTemplate, type Template } from '../templates/template';
import type { BindingTemplateOptions, TemplateName } from '../templates/types';
import { setBranchTaken } from './branches';
import { CONTROLS_DESCENDANTS } from './common';
import { resyncEnclosingSelect } from './control-sync';

/** What the binding rendered last. */
interface Rendered {
  /** Renders it again when the template, or the array, reads something new. */
  effect?: Effect;
  /** The name, if anything is shown. */
  shown?: unknown;
  isList?: boolean;
  rowChanged?: () => boolean;
}

const renderings = new NodeField<Rendered>();

function optionsOf(value: unknown): BindingTemplateOptions {
  const options = unwrap(value) ?? '';
  return typeof options === 'object' ? options : { name: options as string };
}

function templateOfNodes(given: ArrayLike<Node>, node: Node): Template {
  if (isObservable(given)) throw new Error('The "nodes" option must be a plain, non-observable array.');
  const nodes = Array.from(given);
  const template = templateFrom(nodes[0] ?? node, nodes, node.ownerDocument!);
  for (const original of nodes) if (original.isConnected) removeNode(original);
  return template;
}

function contextFor(options: BindingTemplateOptions, value: () => unknown, outer: Context): Context {
  if (!('data' in options)) return outer;
  const { as, noChildContext, data } = options;
  // In a keyed row the content stays, so its context follows the data by itself.
  if (outer[KEYED]) return outer.createChildContext(() => optionsOf(value()).data, { as, noChildContext });
  return outer.createChildContext(data, { as, noChildContext, exportDependencies: true });
}

/** Renders a named template, the given nodes or the node's own content: once, or for each item of `foreach`. */
export const template: BindingHandler<unknown, Node> = {
  init(node, value) {
    const options = optionsOf(value());
    if ('name' in options) {
      // Named: there is nothing to keep.
    } else if ('nodes' in options) {
      anonymousContent.set(node, templateOfNodes(options.nodes || [], node));
    } else if (firstChild(node)) {
      anonymousContent.set(node, contentTemplate(node));
    } else {
      throw new Error('Anonymous template defined, but no template content was provided');
    }
    emptyNode(node);
    return CONTROLS_DESCENDANTS;
  },

  update(node, value, _allBindings, viewModel, givenContext) {
    const options = optionsOf(value());
    const outer = toContext(givenContext ?? viewModel);
    const name = ('name' in options ? options.name : node) as TemplateName;
    const show =
      !!name && (!('if' in options) || !!unwrap(options.if)) && !('ifnot' in options && unwrap(options.ifnot));
    const isList = 'foreach' in options;
    // A function may be a new one each time, and what it reads is followed anyway.
    const shown = show && (typeof name === 'function' || name);
    const last: Rendered =
      renderings.get(node) ?? renderings.set(node, { rowChanged: outer[KEYED] && watchContext(outer) });
    if (last.rowChanged?.() && !isList && shown === last.shown) return;
    last.effect?.stop();
    // A list that is merely switched off removes its rows itself, with their callbacks.
    if (isList ? shown && last.shown && (shown !== last.shown || !last.isList) : !shown || last.isList) {
      forgetList(node);
      emptyNode(node);
    }
    last.shown = shown;
    last.isList = isList;
    const context = show && !isList ? contextFor(options, value, outer) : outer;
    last.effect = effect(node, isList ? 'foreach' : 'template', () => {
      if (show && !isList) renderChildren(name, context, options, node);
      setBranchTaken(node, isList ? renderForEach(name, show && options.foreach, context, options, node) > 0 : show);
      resyncEnclosingSelect(node);
    });
  },
};
