import { type DefaultTreeAdapterTypes as Html, html, parseFragment } from 'parse5';

/** Text as the browser hands it to the runtime, with its entities decoded. */
export interface Snippet {
  text: string;
  /** Where a character of the text stands in the file. */
  offsetOf(index: number): number;
}

export interface TextNode {
  content: Snippet;
}

/** An element, or a virtual element if it has no `tag`. */
export interface ElementNode {
  tag?: string;
  /** False in SVG and MathML. */
  isHtml: boolean;
  /** Written as `<tag />`, which in HTML closes nothing. */
  looksSelfClosed?: boolean;
  offset: number;
  attributes: Map<string, Snippet>;
  bindings?: Snippet;
  children: MarkupNode[];
}

export type MarkupNode = TextNode | ElementNode;

export interface Template {
  /** From the app's root. */
  file: string;
  text: string;
  nodes: MarkupNode[];
  /** Virtual elements that do not pair up. */
  faults: Array<{ offset: number; message: string }>;
}

export function slice({ text, offsetOf }: Snippet, start: number, length: number): Snippet {
  return { text: text.slice(start, start + length), offsetOf: index => offsetOf(start + index) };
}

/** Parses a template as a browser does, and nests what stands between `<!-- ko -->` and `<!-- /ko -->`. */
export function parseTemplate(file: string, text: string): Template {
  const faults: Template['faults'] = [];

  /** Reads markup that starts at `base` in the file. */
  const parse = (markup: string, base: number): MarkupNode[] =>
    readChildren(parseFragment(markup, { sourceCodeLocationInfo: true }).childNodes, base);

  function readChildren(nodes: Html.ChildNode[], base: number): MarkupNode[] {
    const top: MarkupNode[] = [];
    const open: ElementNode[] = [];
    for (const node of nodes) {
      const siblings = open.at(-1)?.children ?? top;
      const offset = base + (node.sourceCodeLocation?.startOffset ?? 0);
      if ('tagName' in node) {
        siblings.push(readElement(node, offset, base));
      } else if ('value' in node) {
        siblings.push({ content: decoded(text, offset, node.value) });
      } else if ('data' in node && /^\s*ko(\s|$)/.test(node.data)) {
        const start = node.data.indexOf('ko') + 'ko'.length;
        const bindings = {
          text: node.data.slice(start),
          offsetOf: (index: number) => offset + '<!--'.length + start + index,
        };
        open.push({ isHtml: true, offset, attributes: new Map(), bindings, children: [] });
        siblings.push(open.at(-1)!);
      } else if ('data' in node && node.data.trim() === '/ko' && !open.pop()) {
        faults.push({
          offset,
          message: 'This <!-- /ko --> closes nothing. Its <!-- ko --> must stand in the same element.',
        });
      }
    }
    for (const { offset, bindings } of open) {
      const opener = `<!-- ko ${bindings!.text.trim().split('\n')[0]} -->`;
      faults.push({ offset, message: `${opener} is never closed. Add <!-- /ko --> in the same element.` });
    }
    return top;
  }

  function readElement(node: Html.Element | Html.Template, offset: number, base: number): ElementNode {
    const location = node.sourceCodeLocation;
    const attributes = new Map<string, Snippet>();
    for (const { prefix, name, value } of node.attrs) {
      const fullName = prefix ? `${prefix}:${name}` : name;
      const start = base + (location?.attrs?.[fullName.toLowerCase()]?.startOffset ?? 0);
      const beforeValue = /[^\s=]+\s*=\s*["']?|/y;
      beforeValue.lastIndex = start;
      attributes.set(fullName, decoded(text, start + beforeValue.exec(text)![0].length, value));
    }

    let children = readChildren('content' in node ? node.content.childNodes : node.childNodes, base);
    if (node.tagName === 'script' && attributes.get('type')?.text === 'text/html') {
      children = children.flatMap(child =>
        'content' in child ? parse(child.content.text, child.content.offsetOf(0)) : [],
      );
    } else if (/^(script|style|textarea)$/.test(node.tagName)) {
      children = [];
    }
    return {
      tag: node.tagName,
      isHtml: node.namespaceURI === html.NS.HTML,
      looksSelfClosed:
        !!location?.startTag && !location.endTag && text.endsWith('/>', base + location.startTag.endOffset),
      offset,
      attributes,
      bindings: attributes.get('data-bind'),
      children,
    };
  }

  return { file, text, nodes: parse(text, 0), faults };
}

/** Lines up decoded text with its source, where `&lt;` takes four characters. */
function decoded(source: string, start: number, text: string): Snippet {
  const entity = /&#?\w+;/y;
  return {
    text,
    offsetOf(index) {
      // The browser drops a line break that opens a <pre>.
      let offset = source[start] === '\n' && text[0] !== '\n' ? start + 1 : start;
      for (let at = 0; at < index; at++) {
        entity.lastIndex = offset;
        const written = entity.exec(source)?.[0];
        const isDecoded = written && !text.startsWith(written, at);
        if (isDecoded && text.codePointAt(at)! > 0xffff) at++;
        offset += isDecoded ? written.length : 1;
      }
      return offset;
    },
  };
}
