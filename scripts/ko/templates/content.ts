import { NodeField } from '../dom/node-state';
import { siblingsFrom } from '../dom/node-types';
import { Template } from './template';

/** The template of a container whose content was taken for one, or the markup or holder of nodes that an app gave instead. */
export const anonymousContent = new NodeField<Template | string | Node>();

/** The last template made from each element, and the text or the nodes that it was made from. */
const made = new WeakMap<Node, { template: Template; original: string | Node[] }>();

/** The markup of an element that holds it as text. */
export function textIn(element: Node): string | undefined {
  const { localName } = element as Element;
  return localName === 'script'
    ? element.textContent!
    : localName === 'textarea'
      ? (element as HTMLTextAreaElement).value
      : undefined;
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

/** The template for some content, made anew only if the content differs from last time. */
export function templateFrom(key: Node, content: string | Node[], owner: Document): Template {
  const { template, original } = made.get(key) ?? {};
  const isText = typeof content === 'string';
  const unchanged = isText
    ? content === original
    : Array.isArray(original) &&
      original.length === content.length &&
      content.every((node, index) => node.isEqualNode(original[index]));
  if (unchanged) return template!;
  const fresh = isText ? Template.parse(content, owner) : Template.copy(content, owner);
  made.set(key, { template: fresh, original: isText ? content : fresh.clone() });
  return fresh;
}

export function elementTemplate(element: Node, owner: Document): Template {
  return templateFrom(element, contentOf(element), owner);
}

export function anonymousTemplateOf(container: Node, owner: Document): Template {
  const content = anonymousContent.get(container) ?? '';
  if (content instanceof Template) return content;
  return typeof content === 'string' ? templateFrom(container, content, owner) : elementTemplate(content, owner);
}
