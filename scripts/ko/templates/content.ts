import { debugHooks, isDebugBuild } from '../reactive/debug-hooks';
import { bindingStringOf } from '../binding/provider';
import { parsesNatively } from '../dom/html';
import { NodeField } from '../dom/node-state';
import { siblingsFrom } from '../dom/node-types';
import { contentEnd, contentStart } from '../dom/virtual-elements';
import { Template } from './template';

/* Templates from text and from nodes. Each is made once, and used again for as long as its origin is seen to be the same. */

/** The template of a container whose content was taken for one, or the markup or holder of nodes that an app gave instead. */
export const anonymousContent = new NodeField<Template | string | Node>();

/** An engine may make other text for each rendering, so only the latest texts are kept. */
const MAX_TEXTS = 200;

const madeFromText = new Map<string, Template>();
const madeFromNodes = new WeakMap<object, { template: Template; original: Node[] }>();

/** By a container's binding text: the template of the last content seen with it, or null if that cannot be shared. */
const madeFromContent = new Map<string, WeakRef<Template> | null>();

/** A clone takes along the value of a field and the content of a template, and comparing nodes overlooks those. */
const HAS_HIDDEN_STATE = 'input,textarea,template';

export function textTemplate(markup: string, owner: Document): Template {
  if (!parsesNatively()) return Template.parse(markup, owner);
  const known = madeFromText.get(markup);
  if (known?.content.ownerDocument === owner) return known;
  if (madeFromText.size >= MAX_TEXTS) madeFromText.delete(madeFromText.keys().next().value!);
  const template = Template.parse(markup, owner);
  madeFromText.set(markup, template);
  return template;
}

/** The template of nodes that the app holds, and may edit. `key` stands for them from one use to the next. */
export function nodesTemplate(key: object, nodes: Node[], owner: Document): Template {
  const known = madeFromNodes.get(key);
  const isSame = (node: Node, index: number): boolean => node.isEqualNode(nodes[index]);
  if (known?.original.length === nodes.length && known.original.every(isSame)) return known.template;
  const template = Template.copy(nodes, owner);
  madeFromNodes.set(key, { template, original: template.clone() });
  return template;
}

/** A template of what a container holds now. The content stays in place. The rows of a list mostly share one. */
export function contentTemplate(container: Node): Template {
  let text = bindingStringOf(container) ?? '';
  if (isDebugBuild) text += debugHooks.originOf?.(container) ?? '';
  const last = madeFromContent.get(text);
  const known = last?.deref();
  if (known?.matches(contentStart(container), contentEnd(container))) return known;
  const template = Template.ofContent(container);
  if (last !== null)
    madeFromContent.set(text, template.content.querySelector(HAS_HIDDEN_STATE) ? null : new WeakRef(template));
  return template;
}

/** The markup of an element that holds it as text. */
export function textIn(element: Node): string | undefined {
  const { localName } = element as Element;
  if (localName === 'script') return element.textContent!;
  return localName === 'textarea' ? (element as HTMLTextAreaElement).value : undefined;
}

export function holderOf(element: Node): Node {
  return (element as Element).localName === 'template'
    ? ((element as HTMLTemplateElement).content ?? element)
    : element;
}

/** The markup or the nodes that an element holds as a template. */
export function contentOf(element: Node): string | Node[] {
  return textIn(element) ?? siblingsFrom(holderOf(element).firstChild);
}

export function elementTemplate(element: Node, owner: Document): Template {
  const content = contentOf(element);
  return typeof content === 'string' ? textTemplate(content, owner) : nodesTemplate(element, content, owner);
}

export function anonymousTemplateOf(container: Node, owner: Document): Template {
  const content = anonymousContent.get(container) ?? '';
  if (content instanceof Template) return content;
  return typeof content === 'string' ? textTemplate(content, owner) : elementTemplate(content, owner);
}
