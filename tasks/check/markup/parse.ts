import { type DefaultTreeAdapterTypes as Html, html } from 'parse5';
import type { Code, Range, Remedy } from '../findings';
import { assertShallow, assertShort, figure, limits, TooLarge } from '../limits';
import { isDocument, type ParsedHtml, parseHtml, withEndTags } from './html';
import type { Attribute, ElementNode, MarkupNode, Template } from './nodes';
import { isServerPage, maskServerCode } from './server-code';
import { decoded, slice, type Snippet, trimmed } from './snippet';

const TYPE_COMMENT = /^\s*view-model:/;
const INCLUDE = /^(?:\?[-+]?\s*include|#include\s+(?:file|virtual)\s*=)\s*(["'])(.+?)\1/;
const TEMPLATE_SCRIPT = /^text\/(x-)?(html|(ko-|knockout-)?template)$/i;

/** What an app's libraries make of its markup. */
export interface Dialect {
  /** Whether `{{ }}` is left to the browser. */
  ownsBraces: boolean;
  /** Whether an old jQuery closes `<span/>` in the markup that Knockout parses. */
  closesTags: boolean;
}

/**
 * Parses a template as a browser does, and nests what stands between `<!-- ko -->` and `<!-- /ko -->`.
 * @param strings For a script, the markup in it.
 */
export function parseTemplate(file: string, text: string, dialect: Dialect, strings?: Snippet[]): Template {
  const empty = (): Template => ({
    file,
    text,
    nodes: [],
    byId: new Map(),
    faults: [],
    masked: [],
    isTangled: false,
  });
  try {
    if (text.length > limits.fileLength)
      throw new TooLarge(`it is longer than ${figure(limits.fileLength)} characters.`);
    const template = empty();
    const read = (markup: Snippet, isPage = false): MarkupNode[] =>
      new Reader(template, dialect, markup, isPage).read(0);
    if (strings) {
      template.strings = new Map(strings.map((markup) => [markup, read(markup)]));
      template.nodes = [...template.strings.values()].flat();
    } else {
      const page = maskServerCode(file, text, dialect.ownsBraces);
      template.masked = page.masked;
      template.nodes = read(
        { text: page.text, offsetOf: (index) => index },
        isServerPage(file) || isDocument(page.text),
      );
    }
    return template;
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    const { offset, message } = error;
    return { ...empty(), faults: [{ file, start: offset, end: offset, code: 'too-large', cause: message }] };
  }
}

/** Reads a file's markup, or that of a `<script type="text/html">` in it. */
class Reader {
  private readonly parsed: ParsedHtml;
  private readonly source: Snippet;
  /** Where the tags end that were written as `<tag />` and are not void. */
  private readonly selfClosed = new Set<number>();

  /** @param isPage Whether the browser parses the markup by itself, and not Knockout. */
  constructor(
    private readonly template: Template,
    private readonly dialect: Dialect,
    markup: Snippet,
    isPage = false,
  ) {
    this.parsed = parseHtml(dialect.closesTags && !isPage ? withEndTags(markup) : markup);
    this.source = this.parsed.source;
  }

  read(depth: number): MarkupNode[] {
    const { nodes, errors, unclosed } = this.parsed;
    if (unclosed) this.report('syntax', unclosed, 'This binding is never closed.', `Add ${unclosed.closer} after it.`);
    for (const { code, offset } of errors) {
      if (code === 'non-void-html-element-start-tag-with-trailing-solidus') this.selfClosed.add(offset);
      const name =
        code === 'duplicate-attribute' &&
        /(data-bind|params)\s*$/i.exec(this.source.text.slice(Math.max(0, offset - 20), offset));
      // A server's `if` may choose one of the two.
      if (!name || this.hasServerStatements) continue;
      const cause = `This element has two ${name[1]} attributes, and the browser drops the second.`;
      this.report('duplicate', this.range(offset - name[0].length, name[1].length), cause, 'Join them with a comma.');
    }
    return this.readChildren(nodes, depth);
  }

  private readChildren(nodes: Html.ChildNode[], depth: number): MarkupNode[] {
    const top: MarkupNode[] = [];
    const open: ElementNode[] = [];
    for (const node of nodes) {
      const siblings = open.at(-1)?.children ?? top;
      const { startOffset: start = 0, endOffset: end = 0 } = node.sourceCodeLocation ?? {};
      if ('tagName' in node) siblings.push(this.readElement(node, start, depth + open.length + 1));
      if ('value' in node) siblings.push({ kind: 'text', content: decoded(this.source, start, node.value) });
      if (!('data' in node)) continue;

      const range = this.range(start, end - start);
      const after = (prefix: string): Snippet =>
        slice(this.source, start + '<!--'.length + prefix.length, node.data.length - prefix.length);
      const [opener] = /^\s*ko(?=\s|$)/.exec(node.data) ?? [];
      const [typeLabel] = TYPE_COMMENT.exec(node.data) ?? [];
      const included = INCLUDE.exec(node.data)?.[2];
      if (opener) {
        assertShallow(depth + open.length + 1, range.start);
        assertShort(node.data, range.start);
        open.push({
          kind: 'element',
          isHtml: true,
          ...range,
          attributes: new Map(),
          bindings: after(opener),
          children: [],
        });
        siblings.push(open.at(-1)!);
      } else if (typeLabel) {
        siblings.push({ kind: 'type', content: trimmed(after(typeLabel)) });
      } else if (included) {
        siblings.push({ kind: 'include', path: included });
      } else if (node.data.trim() === '/ko' && !open.pop()) {
        this.reportTangle(
          range,
          'This <!-- /ko --> closes nothing.',
          'Its <!-- ko --> must stand in the same element.',
        );
      }
    }
    for (const element of open) {
      const opener = `<!-- ko ${element.bindings!.text.trim().split('\n')[0]} -->`;
      this.reportTangle(element, `${opener} is never closed.`, 'Add <!-- /ko --> in the same element.');
    }
    return top;
  }

  private readElement(node: Html.Element | Html.Template, start: number, depth: number): ElementNode {
    const range = this.range(start + '<'.length, node.tagName.length);
    assertShallow(depth, range.start);
    const attributes = this.readAttributes(node);
    const element: ElementNode = {
      kind: 'element',
      tag: node.tagName,
      isHtml: node.namespaceURI === html.NS.HTML,
      ...range,
      attributes,
      bindings: attributes.get('data-bind'),
      children: [],
    };
    const id = attributes.get('id')?.text;
    if (id && !this.template.byId.has(id)) this.template.byId.set(id, element);

    const children = this.readChildren('content' in node ? node.content.childNodes : node.childNodes, depth);
    if (node.tagName === 'script' && TEMPLATE_SCRIPT.test(attributes.get('type')?.text ?? '')) {
      element.children = children.flatMap((child) =>
        child.kind === 'text' ? new Reader(this.template, this.dialect, child.content).read(depth) : [],
      );
    } else if (!/^(script|style|textarea)$/.test(node.tagName)) {
      element.children = children;
    }
    if (node.sourceCodeLocation && this.selfClosed.has(start)) this.reportSelfClosed(node, range);
    return element;
  }

  private readAttributes({ attrs, sourceCodeLocation }: Html.Element | Html.Template): Map<string, Attribute> {
    const attributes = new Map<string, Attribute>();
    for (const { prefix, name, value } of attrs) {
      const fullName = prefix ? `${prefix}:${name}` : name;
      // The parser's own copies of an element, as of a <b> that is left open, have no place.
      const start = sourceCodeLocation?.attrs?.[fullName.toLowerCase()]?.startOffset;
      if (start === undefined) continue;
      const beforeValue = /[^\s=]+\s*=\s*["']?|/y;
      beforeValue.lastIndex = start;
      const content = decoded(this.source, start + beforeValue.exec(this.source.text)![0].length, value);
      const range = this.range(start, fullName.length);
      if (name === 'data-bind' || name === 'params') assertShort(value, range.start);
      attributes.set(fullName, { ...content, name: range });
    }
    return attributes;
  }

  private reportSelfClosed({ tagName: tag, childNodes, sourceCodeLocation }: Html.Element, range: Range): void {
    const swallows = childNodes.some((child) => !('value' in child) || child.value.trim());
    // With nothing after it, it does harm only by taking the end tag of an element around it.
    const isHarmless = !swallows && !sourceCodeLocation?.endTag;
    const cause = `In HTML <${tag} /> stays open, and swallows ${isHarmless ? 'whatever is put after it' : 'what follows'}.`;
    this.report('self-closed', range, cause, `Write <${tag}></${tag}>.`, isHarmless);
  }

  private get hasServerStatements(): boolean {
    return this.template.masked.some(({ prints }) => !prints);
  }

  private reportTangle(range: Range, cause: string, remedy: string): void {
    this.template.isTangled = true;
    // What a server puts together may pair up in the end.
    if (!this.hasServerStatements) this.report('syntax', range, cause, remedy);
  }

  private range(start: number, length: number): Range {
    return { start: this.source.offsetOf(start), end: this.source.offsetOf(start + length) };
  }

  private report(code: Code, { start, end }: Range, cause: string, remedy: Remedy, isWarning = false): void {
    this.template.faults.push({ file: this.template.file, start, end, code, cause, remedy, isWarning });
  }
}
