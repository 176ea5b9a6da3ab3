import { parseMarkup, serialize } from '../dom/html';
import { domData } from '../dom/node-state';
import { siblingsFrom } from '../dom/node-types';
import type { Untyped } from '../reactive/types';
import { anonymousContent, holderOf, textIn } from './content';
import { Template } from './template';
import type { TemplateSource } from './types';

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
