import { unwrap } from '../reactive/identify';
import type { MaybeSubscribable } from '../reactive/types';
import { trustedPolicy } from '../syntax/trusted-types';
import { cleanNode } from './disposal';
import { jQuery, prefilter } from './jquery';
import { isComment, isElement, isText, siblingsFrom } from './node-types';
import { ko } from '../reactive/namespace';
import { contentStart, emptyNode, insertAll, isEnd, parentFor, setDomNodeChildren } from './virtual-elements';

const HTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';

/** The SVG and MathML elements whose content is HTML again. */
const HOLDS_HTML = /^(foreignObject|desc|title|m[ions]|mtext|annotation-xml)$/;

/** The text that a list of nodes was parsed from, in case they land where it parses differently. */
const markupOf = new WeakMap<Node[], string>();

/** The SVG or MathML namespace, if markup that lands in this container is parsed in one. */
export function foreignNamespaceIn(container: Node): string | undefined {
  const { namespaceURI, localName } = parentFor(container) as Element;
  return namespaceURI && namespaceURI !== HTML_NAMESPACE && !HOLDS_HTML.test(localName) ? namespaceURI : undefined;
}

/** Parses without running scripts. As HTML it takes any element at the top, `<tr>` and `<col>` included. */
function parseNatively(markup: string, owner: Document, namespace?: string): DocumentFragment {
  const host = namespace
    ? owner.createElementNS(namespace, namespace.endsWith('svg') ? 'svg' : 'math')
    : owner.createElement('template');
  host.innerHTML = trustedPolicy().createHTML(prefilter(markup));
  return gather(siblingsFrom(((host as HTMLTemplateElement).content ?? host).firstChild), owner);
}

/** False once the app has replaced `ko.utils.parseHtmlFragment`, which must then see all HTML each time it is used. */
export function parsesNatively(): boolean {
  return ko.utils.parseHtmlFragment === parseHtmlFragment;
}

export function parseMarkup(markup: unknown, owner: Document, namespace?: string): DocumentFragment {
  if (namespace || parsesNatively()) return parseNatively(String(markup), owner, namespace);
  return gather(Array.from(ko.utils.parseHtmlFragment(String(markup), owner)), owner);
}

/** Moves nodes into a new fragment. */
export function gather(nodes: Node[], owner: Document): DocumentFragment {
  const fragment = owner.createDocumentFragment();
  insertAll(fragment, nodes, null);
  return fragment;
}

function nodesOf(fragment: DocumentFragment, markup: string): Node[] {
  const nodes = siblingsFrom(fragment.firstChild);
  markupOf.set(nodes, markup);
  return nodes;
}

/** The nodes of a template, which is only ever cloned. */
export function parseTemplateNodes(markup: string): Node[] {
  return nodesOf(parseMarkup(markup, document), markup);
}

export function parseHtmlFragment(markup: string, owner?: Document): Node[] {
  const fragment = parseNatively(String(markup ?? ''), owner || document);
  // With jQuery and no document, Knockout's nodes belong to an inert document, where nothing is upgraded.
  if (owner || !jQuery) fragment.ownerDocument.defaultView?.customElements.upgrade(fragment);
  return nodesOf(fragment, markup);
}

export function originalMarkup(nodes: Node[]): string | undefined {
  return markupOf.get(nodes);
}

/** Parses again, for SVG or MathML, nodes that were parsed as HTML. Gives nothing if they fit as they are. */
export function reparse(nodes: Node[], namespace: string, markup = markupOf.get(nodes)): DocumentFragment | undefined {
  const misfit = nodes.find((node) => (node as Element).namespaceURI === HTML_NAMESPACE);
  return misfit && parseMarkup(markup ?? serialize(nodes), misfit.ownerDocument!, namespace);
}

export function serialize(nodes: Node[]): string {
  const holder = document.createElement('div');
  insertAll(holder, cloneNodes(nodes), null);
  return holder.innerHTML;
}

export function cloneNodes(nodes: ArrayLike<Node>, clean?: boolean): Node[] {
  const clones = Array.from(nodes, (node) => node.cloneNode(true));
  return clean ? clones.map((clone) => cleanNode(clone)) : clones;
}

export function setHtml(container: Node, html: MaybeSubscribable<unknown>): void {
  emptyNode(container);
  const markup = unwrap(html) ?? '';
  if (markup === '') return;
  // Apps with jQuery count on it to run the scripts in their markup.
  if (jQuery && isElement(container) && /<script/i.test(String(markup))) jQuery(container).html(markup as string);
  else setDomNodeChildren(container, [parseMarkup(markup, container.ownerDocument!, foreignNamespaceIn(container))]);
}

export function setTextContent(container: Node, content?: MaybeSubscribable<unknown>): void {
  const text = (unwrap(content) ?? '') as string;
  const first = contentStart(container);
  // Fast path: an empty element takes text without the runtime touching the new node.
  if (!first && text !== '') {
    container.textContent = text;
    return;
  }
  const second = first?.nextSibling;
  if (first && isText(first) && (!second || (isComment(container) && isEnd(second)))) first.data = text;
  else setDomNodeChildren(container, [container.ownerDocument!.createTextNode(text)]);
}
