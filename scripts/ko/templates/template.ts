import { childrenComplete } from '../binding/completion';
import type { Context } from '../binding/context';
import { markupTransforms, prepareMarkup } from '../binding/markup';
import { Plan, plansApply, pristine, type Step } from '../binding/plan';
import { bindChildren, bindSiblings, preprocess } from '../binding/walk';
import { cloneNodes, foreignNamespaceIn, gather, originalMarkup, parseMarkup, reparse } from '../dom/html';
import { siblingsFrom } from '../dom/node-types';
import { childNodes, contentStart, setDomNodeChildren } from '../dom/virtual-elements';
import { setReader } from '../reactive/graph';

/** Markup that is rendered many times. It owns its nodes, so its plan stays true to them. */
export class Template {
  private roots: Node[];
  private plan: Plan | undefined;
  /** The same markup as SVG or MathML reads it. */
  private foreign: Map<string, Template> | undefined;

  constructor(
    readonly content: DocumentFragment,
    private readonly markup?: string,
    /** How many of the markup transforms it has been through. Content taken from a bound page has been through all. */
    private transformCount = -1,
  ) {
    this.roots = siblingsFrom(content.firstChild);
  }

  static parse(markup: string, owner: Document): Template {
    return new Template(parseMarkup(markup, owner), markup);
  }

  static copy(nodes: Node[], owner: Document): Template {
    return new Template(gather(cloneNodes(nodes), owner), originalMarkup(nodes));
  }

  /** The version of it to render into this container. */
  forPlace(container: Node): Template {
    const namespace = foreignNamespaceIn(container);
    let template: Template | undefined;
    if (namespace) {
      template = (this.foreign ??= new Map()).get(namespace);
      const content = !template && reparse(this.roots, namespace, this.markup);
      if (content) this.foreign.set(namespace, (template = new Template(content)));
    }
    return (template ?? this).prepared();
  }

  prepared(): this {
    if (this.transformCount < markupTransforms.length) {
      prepareMarkup(this.content);
      this.transformCount = markupTransforms.length;
      this.roots = siblingsFrom(this.content.firstChild);
      this.plan = undefined;
    }
    return this;
  }

  clone(): Node[] {
    return this.roots.map((root) => root.cloneNode(true));
  }

  /** Binds an untouched clone that is in its place. Returns false if that takes the plain walk, and does nothing then. */
  tryPlan(first: Node | null | undefined, context: Context): boolean {
    if (!plansApply()) return false;
    const outer = setReader(undefined);
    try {
      if (first) (this.plan ??= new Plan(this.content)).run(first, context);
    } finally {
      setReader(outer);
    }
    return true;
  }

  /** Replaces a container's content with a bound instance. */
  renderInto(container: Node, context: Context): void {
    const template = this.forPlace(container);
    setDomNodeChildren(container, template.clone());
    bindContent(container, context, template);
  }
}

/** Binds what a container holds, by the plan of the template that it is an untouched clone of, if there is one. */
export function bindContent(container: Node, context: Context, template?: Template): void {
  const outer = setReader(undefined);
  try {
    if (template?.tryPlan(contentStart(container), context)) childrenComplete(container);
    else bindChildren(container, context);
  } finally {
    setReader(outer);
  }
}

/** Binds rendered siblings by the plain walk. The list is brought up to date with what the provider replaces. */
export function bindRendered(nodes: Node[], context: Context): void {
  const parent = nodes[0]?.parentNode;
  if (!parent) return;
  const before = nodes[0].previousSibling;
  const end = nodes.at(-1)!.nextSibling;
  const first = (): Node | null => (before ? before.nextSibling : parent.firstChild);
  preprocess(first(), end);
  replaceAll(nodes, siblingsFrom(first(), end));
  bindSiblings(first(), end, context);
}

export function replaceAll(nodes: Node[], replacements: Node[]): void {
  nodes.length = 0;
  for (const node of replacements) nodes.push(node);
}

/** Brings a list of rendered siblings up to date: ends that have left the parent go, and what now lies between comes in. */
export function currentRange(nodes: Node[], parent: Node): Node[] {
  while (nodes.length && nodes[0].parentNode !== parent) nodes.shift();
  while (nodes.length > 1 && nodes.at(-1)!.parentNode !== parent) nodes.pop();
  const last = nodes.at(-1)!;
  let index = 1;
  while (index < nodes.length && nodes[index - 1].nextSibling === nodes[index]) index++;
  if (index >= nodes.length) return nodes;
  const range = siblingsFrom(nodes[0], last);
  // If something has moved the last node before the first, nothing is known of what lies between.
  if (range.at(-1)?.nextSibling === last) replaceAll(nodes, [...range, last]);
  return nodes;
}

const plannedContent = new WeakMap<Step, Template>();

function copyContent(container: Node): Template {
  return new Template(gather(cloneNodes(childNodes(container)), container.ownerDocument!), undefined, Infinity);
}

/** Fast path: within an instance of a template, every instance shares one template of the node's content. */
export function sharedContent(container: Node): Template | undefined {
  if (pristine?.node !== container) return;
  const { step } = pristine;
  if (!plannedContent.has(step)) plannedContent.set(step, copyContent(container));
  return plannedContent.get(step);
}

/** A template of what a container holds now. The content stays in place. */
export function contentTemplate(container: Node): Template {
  return sharedContent(container) ?? copyContent(container);
}
