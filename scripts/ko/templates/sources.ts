import { parseMarkup, serialize } from '../dom/html';
import { domData, NodeField } from '../dom/node-state';
import { siblingsFrom } from '../dom/node-types';
import type { Untyped } from '../reactive/types';
import { Template } from './template';
import type { TemplateSource } from './types';

/** The template of a container whose content was taken for one, or the markup or holder of nodes that an app gave instead. */
export const anonymousContent = new NodeField<Template | string | Node>();

/** The last template made from each element, and the text or the nodes that it was made from. */
const made = new WeakMap<Node, { template: Template; original: string | Node[] }>();

/** The markup of an element that holds it as text. */
function textIn(element: Node): string | undefined {
  const { localName } = element as Element;
  return localName === 'script'
    ? element.textContent!
    : localName === 'textarea'
      ? (element as HTMLTextAreaElement).value
      : undefined;
}

function holderOf(element: Node): Node {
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

export interface ElementSource extends TemplateSource {
  domElement: Node;
  nodes: NonNullable<TemplateSource['nodes']>;
}

/** Functions and not classes, so that sources can inherit from them in the old ways too. */
export interface SourceConstructor {
  new (element: Node): ElementSource;
  prototype: ElementSource;
}

function defineSource(methods: ThisType<ElementSource> & object, base: object = Object.prototype): SourceConstructor {
  function Source(this: ElementSource, element: Node): void {
    this.domElement = element;
  }
  Source.prototype = Object.assign(Object.create(base), methods, { constructor: Source });
  return Source as unknown as SourceConstructor;
}

const domElement = defineSource({
  text(...written: string[]): string | void {
    const element = this.domElement as HTMLTextAreaElement;
    const text = textIn(element);
    if (!written.length) return text ?? element.innerHTML;
    if (text === undefined)
      (holderOf(element) as Element).replaceChildren(parseMarkup(written[0], element.ownerDocument));
    else element[element.localName === 'script' ? 'textContent' : 'value'] = written[0];
  },
  data(key: string, ...written: unknown[]): Untyped {
    return written.length
      ? domData.set(this.domElement, `template ${key}`, written[0])
      : domData.get(this.domElement, `template ${key}`);
  },
  nodes(...written: Node[]): Node | void {
    const element = this.domElement;
    if (written.length) return void anonymousContent.set(element, written[0]);
    const content = anonymousContent.get(element);
    if (content && typeof content === 'object') {
      // From here on the app may edit it, so it is treated as any other holder of nodes.
      return content instanceof Template ? anonymousContent.set(element, content.content.cloneNode(true)) : content;
    }
    return parseMarkup(this.text() ?? '', element.ownerDocument!);
  },
});

const anonymousTemplate = defineSource(
  {
    text(...written: string[]): string | void {
      if (written.length) return void anonymousContent.set(this.domElement, written[0]);
      const content = anonymousContent.get(this.domElement);
      return typeof content === 'object'
        ? serialize(siblingsFrom((content instanceof Template ? content.content : content).firstChild))
        : content;
    },
  },
  domElement.prototype,
);

export const templateSources = { domElement, anonymousTemplate };
