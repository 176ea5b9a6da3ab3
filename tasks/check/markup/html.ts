import { type DefaultTreeAdapterTypes as Html, defaultTreeAdapter, parse, parseFragment } from 'parse5';
import type { Range } from '../findings';
import { assertShallow } from '../limits';
import { insert, type Snippet } from './snippet';

export interface ParsedHtml {
  /** What was parsed, to which the offsets in `nodes` and `errors` refer. */
  source: Snippet;
  nodes: Html.ChildNode[];
  errors: Array<{ code: string; offset: number }>;
  /** An attribute or comment that was never closed, and is taken to end with its line. */
  unclosed?: Range & { closer: string };
}

export const isDocument = (text: string): boolean => /^\s*<(html|body)[\s>]|^\s*<!doctype/im.test(text);

/** Parses markup as a browser does, but for one that is being typed, where the browser would lose what follows. */
export function parseHtml(given: Snippet): ParsedHtml {
  const { text } = given;
  const parsed = parseAsBrowser(given);
  const unclosed = findUnclosed(text, parsed.errors);
  if (!unclosed) return parsed;

  const { start, end, closer, filling } = unclosed;
  const closed = parseAsBrowser(insert(given, end, filling));
  return { ...closed, unclosed: { start: given.offsetOf(start), end: given.offsetOf(end), closer } };
}

const SELF_CLOSED = /<(?!(?:area|br|col|embed|hr|img|input|link|meta|param)[\s/])([a-z][^\s/>]*)[^>]*\/>/gi;

/** Markup as jQuery before 3.5 hands it to the browser, with `<span/>` written as `<span></span>`. */
export function withEndTags(markup: Snippet): Snippet {
  const tags = [...markup.text.matchAll(SELF_CLOSED)];
  // The slash goes, so that the parser has nothing to object to.
  const opened = { ...markup, text: markup.text.replace(SELF_CLOSED, (tag) => `${tag.slice(0, -2)} >`) };
  return tags.reduceRight((text, { 0: tag, 1: name, index }) => insert(text, index + tag.length, `</${name}>`), opened);
}

function parseAsBrowser(source: Snippet): ParsedHtml {
  const errors: ParsedHtml['errors'] = [];
  // The parser takes longer over each tag the more are open, so it is stopped as soon as they are too many.
  let depth = -1;
  const treeAdapter: typeof defaultTreeAdapter = {
    ...defaultTreeAdapter,
    onItemPush: (element) => assertShallow(++depth, source.offsetOf(element.sourceCodeLocation?.startOffset ?? 0)),
    onItemPop: () => void depth--,
  };
  const onParseError = ({ code, startOffset }: { code: string; startOffset: number }): void =>
    void errors.push({ code, offset: startOffset });
  const options = { sourceCodeLocationInfo: true, scriptingEnabled: false, treeAdapter, onParseError };
  const { childNodes } = isDocument(source.text) ? parse(source.text, options) : parseFragment(source.text, options);
  return { source, nodes: childNodes, errors };
}

/** What the parser trips over when the next attribute's quote ends a value, or when nothing does. */
const OVERRUN = /^(eof-in-tag|missing-whitespace-between-attributes|unexpected-character-in-attribute-name)$/;
/** Where markup goes on after a half-typed binding. */
const MORE_MARKUP = /\/?>\s*<[a-z/!]|>[^<>\n]*<\/|\n\s*<[a-z/!]|\s[\w-]+=$/i;

function findUnclosed(
  text: string,
  errors: ParsedHtml['errors'],
): (Range & { closer: string; filling: string }) | undefined {
  const overruns = errors.filter(({ code }) => OVERRUN.test(code)).map(({ offset }) => offset);
  const opened = /(?<=\s)(?:data-bind|params)\s*=\s*(?:"([^"]*)|'([^']*))|<!--\s*ko\s((?:(?!-->)[^])*)/gi;
  for (const { 0: whole, 1: double, 2: single, 3: comment, index: start } of text.matchAll(opened)) {
    const value = double ?? single ?? comment;
    const after = start + whole.length;
    const isOverrun =
      comment === undefined
        ? overruns.some((offset) => after <= offset && offset <= after + 2)
        : /<!--|\n\s*<[a-z/]/i.test(comment);
    if (after < text.length && !isOverrun) continue;

    const rest = (comment === undefined ? MORE_MARKUP : /<!--|\n\s*<[a-z/]|<\//i).exec(value);
    if (!rest && after < text.length) continue;
    const end = after - value.length + (rest?.index ?? value.replace(/\n\s*$/, '').length);
    if (comment !== undefined) return { start, end, closer: '-->', filling: '-->' };
    const closer = double === undefined ? "'" : '"';
    const endsTag = !rest || (rest[0].includes('\n') && !rest[0].includes('>') && !rest[0].endsWith('='));
    return { start, end, closer, filling: endsTag ? `${closer}>` : closer };
  }
  return undefined;
}
