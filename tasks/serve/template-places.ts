/** Finds the file and line of a binding, from the snippets of the template that a page found it in. */
import { type DefaultTreeAdapterTypes as Html, parse, parseFragment } from 'parse5';
import type { TemplatePlace } from '../../scripts/dev/protocol';
import { bindingsInComment, kindOfAttribute, kindOfText } from '../../scripts/dev/snippets';
import { isCode } from '../base/file-kinds';
import { positionAt } from '../base/problem';
import type { Location } from '../compile';
import { forEachNode } from '../syntax/typescript-tree';
import { readIfPossible } from './problems';

interface Snippet {
  text: string;
  /** In the file. */
  start: number;
}

/** A page's own markup may have been changed by scripts. With less than this in common, it is another template. */
const leastLikeness = 0.5;

/** Among equal templates, that in the earliest of `files` wins. */
export async function findInTemplates(
  root: string,
  files: string[],
  place: TemplatePlace,
): Promise<Location | undefined> {
  const wanted = place.snippets[place.index];
  const rank = place.snippets.slice(0, place.index).filter((text) => text === wanted).length;
  let best: { likeness: number; location?: Location } = { likeness: leastLikeness };

  for (const file of files) {
    const source = readIfPossible(root, file);
    for (const template of isCode(file) ? await templatesInScript(file, source) : templatesIn(source, 0)) {
      const snippet = template.filter(({ text }) => text === wanted)[rank];
      const likeness = snippet && likenessOf(template, place.snippets);
      if (!likeness || likeness < best.likeness || (likeness === best.likeness && best.location)) continue;
      // The snippet's text has its entities decoded, so lines are counted in it and not in the file.
      const [start, inside] = [positionAt(source, snippet.start), positionAt(wanted, place.offset)];
      const column = inside.line > 1 ? inside.column : start.column + place.offset;
      best = { likeness, location: { file, line: start.line + inside.line - 1, column } };
    }
    if (best.likeness === 1) break;
  }
  return best.location;
}

/** The share of their snippets that two templates have in common. */
function likenessOf(template: Snippet[], snippets: string[]): number {
  const texts = new Set(template.map(({ text }) => text));
  const common = Math.min(snippets.filter((text) => texts.has(text)).length, template.length);
  return common / Math.max(template.length, snippets.length);
}

/** The snippets of some markup, and those of each template that a `<script>` in it holds. */
function templatesIn(markup: string, offset: number): Snippet[][] {
  const own: Snippet[] = [];
  const templates = [own];
  const add = (text: string, start: number): unknown => own.push({ text, start: offset + start });

  const visit = (node: Html.Node): void => {
    const { startOffset = 0, attrs: places = {} } = (node.sourceCodeLocation ?? {}) as Partial<
      Html.Element['sourceCodeLocation'] & object
    >;
    if ('attrs' in node) {
      for (const { name, value, prefix } of node.attrs) {
        const place = places[prefix ? `${prefix}:${name}` : name.toLowerCase()];
        if (place && kindOfAttribute(name, value)) add(value, valueStart(markup, place.startOffset + name.length));
      }
    }
    if ('data' in node && bindingsInComment(node.data)) add(node.data, startOffset + '<!--'.length);
    if ('value' in node) {
      const parent = node.parentNode as Html.Element;
      const isTemplate = parent.nodeName === 'script' && parent.attrs.some(({ name }) => name === 'type');
      if (isTemplate) templates.push(...templatesIn(node.value, offset + startOffset));
      else if (!['script', 'style'].includes(parent.nodeName) && kindOfText(node.value)) add(node.value, startOffset);
    }
    if ('childNodes' in node) ('content' in node ? node.content : node).childNodes.forEach(visit);
  };
  // A fragment would lose the attributes of <html> and <body>.
  const isPage = /<(html|body)[\s>]/i.test(markup);
  visit((isPage ? parse : parseFragment)(markup, { sourceCodeLocationInfo: true }));
  return templates;
}

/** Skips the `=` and the quote that follow an attribute's name. */
function valueStart(markup: string, nameEnd: number): number {
  return nameEnd + /^\s*=?\s*["']?/.exec(markup.slice(nameEnd, nameEnd + 200))![0].length;
}

/** The templates that a script holds as strings. */
async function templatesInScript(file: string, source: string): Promise<Snippet[][]> {
  const { default: ts } = await import('typescript');
  const script = ts.createSourceFile(file, source, ts.ScriptTarget.Latest);
  const templates: Snippet[][] = [];
  forEachNode(script, (node) => {
    if (ts.isStringLiteralLike(node) && node.text.includes('<'))
      templates.push(...templatesIn(node.text, node.getStart(script) + 1));
  });
  return templates;
}
