import { contentContext, toContext, type Context } from '../binding/context';
import { effect, isRowRefresh } from '../binding/effect';
import type { BindingHandler } from '../binding/types';
import { gather } from '../dom/html';
import { NodeField } from '../dom/node-state';
import { ko } from '../reactive/namespace';
import { emptyNode, firstChild } from '../dom/virtual-elements';
import { isObservable, unwrap } from '../reactive/identify';
import { anonymousContent, contentTemplate } from '../templates/content';
import { renderForEach, type Follower } from '../templates/for-each';
import { forgetList } from '../templates/list';
import { lastingName, renderChildren } from '../templates/render';
import { renderTemplate } from '../templates/render-template';
import type { BindingTemplateOptions, TemplateName } from '../templates/types';
import { setBranchTaken } from './branches';
import { CONTROLS_DESCENDANTS } from './common';
import { resyncEnclosingSelect } from './control-sync';

/** Stands for any name that is a function or an observable. It may be a new one each time, and what it gives is followed anyway. */
const COMPUTED_NAME = {};

/** What one update of the binding asks for. */
interface Wanted {
  /** Which template, or undefined if nothing is to show. */
  readonly identity: unknown;
  readonly isList: boolean;
}

/** What the binding rendered last. */
interface Rendered extends Wanted {
  follower?: Follower;
}

const renderings = new NodeField<Rendered>();

/** The fragments that nodes given as a template have been moved into. */
const holders = new WeakSet<Node>();

function optionsOf(value: unknown): BindingTemplateOptions {
  const options = unwrap(value) ?? '';
  return typeof options === 'object' ? options : { name: options as string };
}

function nameIn(options: BindingTemplateOptions, node: Node): TemplateName {
  return ('name' in options ? options.name : node) as TemplateName;
}

/** Takes nodes out of the page. Several bindings may be given the same ones, and the app may go on to edit them. */
function holderFor(given: ArrayLike<Node>, owner: Document): Node {
  if (isObservable(given)) throw new Error('The "nodes" option must be a plain, non-observable array.');
  const nodes = Array.from(given);
  const parent = nodes[0]?.parentNode;
  if (parent && holders.has(parent)) return parent;
  for (const node of nodes) ko.cleanNode(node);
  const holder = gather(nodes, owner);
  holders.add(holder);
  return holder;
}

function wantedBy(options: BindingTemplateOptions, name: TemplateName): Wanted {
  const shows = name && (!('if' in options) || unwrap(options.if)) && !('ifnot' in options && unwrap(options.ifnot));
  const identity = typeof name === 'function' ? COMPUTED_NAME : name;
  return { identity: shows ? identity : undefined, isList: 'foreach' in options };
}

/** Whether the last rendering has to be taken out first. Otherwise the next one replaces it, or takes over its rows. */
function mustClear(last: Wanted | undefined, next: Wanted): boolean {
  if (!next.isList) return !next.identity || !!last?.isList;
  // A list that is merely switched off removes its rows itself, with their callbacks.
  if (!next.identity || !last?.identity) return false;
  return next.identity !== last.identity || !last.isList;
}

function announce(node: Node, showsAnything: boolean): void {
  setBranchTaken(node, showsAnything);
  resyncEnclosingSelect(node);
}

function renderOne(node: Node, value: () => unknown, options: BindingTemplateOptions, outer: Context): Follower {
  const readData = (): unknown => optionsOf(value()).data;
  const context = 'data' in options ? contentContext(outer, options.data, readData, options) : outer;
  const name = lastingName(nameIn(options, node), context, () => nameIn(optionsOf(value()), node));
  if (ko.renderTemplate === renderTemplate) {
    return effect(node, 'template', () => {
      renderChildren(name, context, options, node);
      announce(node, true);
    });
  }
  const rendering = ko.renderTemplate(name, context, options, node);
  announce(node, true);
  return { stop: () => rendering?.dispose() };
}

/** Renders a named template, the given nodes or the node's own content: once, or for each item of `foreach`. */
export const template: BindingHandler<unknown, Node> = {
  init(node, value) {
    const options = optionsOf(value());
    if ('name' in options) {
      // Named: there is nothing to keep.
    } else if ('nodes' in options) {
      anonymousContent.set(node, holderFor(options.nodes || [], node.ownerDocument!));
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
    const name = nameIn(options, node);
    const wanted = wantedBy(options, name);
    const { identity, isList } = wanted;
    const last = renderings.get(node);
    // The content of a keyed row stays, and follows the fresh item.
    if (last && isRowRefresh() && !isList && identity === last.identity) return;
    last?.follower?.stop();
    if (mustClear(last, wanted)) {
      forgetList(node);
      emptyNode(node);
    }
    const rendered = renderings.set<Rendered>(node, { identity, isList });
    if (isList) {
      const items = identity && options.foreach;
      rendered.follower = renderForEach(name, items, options, node, outer, (count) => announce(node, count > 0));
    } else if (identity) {
      rendered.follower = renderOne(node, value, options, outer);
    } else {
      announce(node, false);
    }
  },
};
