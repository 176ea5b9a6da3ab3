import path from 'node:path';
import { htmlTagNames } from 'html-tag-names';
import type { Range } from '../findings';
import { blank } from '../literals';

/** A letter that fills the place of what is printed into markup. A name made of it has no type and is never reported. */
export const FILLER = 'ǂ';

export interface Piece extends Range {
  /** Whether it prints a value, as opposed to a statement or a comment. */
  prints: boolean;
}

type Scanner = (text: string) => Piece[];

/** @param printing How a piece starts if it prints a value. */
const delimited =
  (pattern: RegExp, printing?: RegExp): Scanner =>
  (text) =>
    [...text.matchAll(pattern)].map(({ 0: code, index }) => ({
      start: index,
      end: index + code.length,
      prints: !!printing?.test(code),
    }));

/** Any tag but those of control, as `{% trans %}` and `{% url %}` are. */
const PRINTING_TAG = /^\{%(?![-+]?\s*(end\w*|if\w*|el\w+|for|empty|block\w*|with|set|comment|include|extends|load)\b)/;

const statements = delimited(/\{%\s*comment\b[^]*?endcomment\s*%\}|\{%[^]*?%\}/g, PRINTING_TAG);
const braces = delimited(/\{#[^]*?#\}|\{\{[^]*?\}\}+/g, /^\{\{/);
const percents = delimited(/<%--[^]*?--%>|<%[^]*?%>/g, /^<%[=:#$]/);
const php = delimited(/<\?(?!xml)[^]*?(?:\?>|$)/g, /^<\?(=|php\s+echo\b)/);

/** Tags that the server replaces, such as `<partial name="Menu" />`, which a browser would leave open. */
const serverTags: Scanner = (text) =>
  delimited(/<[\w:-]+(?:"[^"]*"|[^<>"])*\/>/g)(text).filter(({ start, end }) => {
    const tag = text.slice(start, end);
    return !htmlTagNames.includes(/[\w:-]+/.exec(tag)![0].toLowerCase()) && !/\s(data-bind|params)=/.test(tag);
  });

const RAZOR_LINE = /(?:model|ModelType|Imports|inherits|inject|page|namespace|\w+TagHelper|using(?!\s*\())\b.*/y;
const RAZOR_BLOCK = /(?:functions|code)?\s*(?=\{)/y;
const RAZOR_CONTROL = /(?:if|for|foreach|while|switch|using|lock)\s*(?=\()/y;
const RAZOR_NAME = /(?:await\s+)?[\p{ID_Start}_]\p{ID_Continue}*|(?=\()/uy;
const RAZOR_STEP = /[?!]?\.[\p{ID_Start}_]\p{ID_Continue}*|(?:<[\w.]+>)?(?=[([])/uy;

/** Razor's code starts at an `@` that is no part of an address, and has no closing mark. */
function razor(text: string): Piece[] {
  const pieces: Piece[] = [];
  let at = 0;
  const read = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    const found = pattern.exec(text);
    if (found) at += found[0].length;
    return !!found;
  };
  const readBrackets = (): void => {
    if (!/[([{]/.test(text[at] ?? '')) return;
    let depth = 0;
    do {
      if (read(/"(?:\\.|[^"\n])*"|'\\?.'/y)) continue;
      depth += Number('([{'.includes(text[at])) - Number(')]}'.includes(text[at]));
      at++;
    } while (depth > 0 && at < text.length);
  };
  for (const { 0: mark, index: start } of text.matchAll(/@@|(?<!\w)@|@(?=\()/g)) {
    if (start < at || mark === '@@') continue;
    at = start + 1;
    let prints = false;
    if (read(RAZOR_BLOCK) || read(RAZOR_CONTROL)) {
      readBrackets();
    } else if (!read(/\*[^]*?\*@/y) && !read(RAZOR_LINE)) {
      prints = true;
      for (let goesOn = read(RAZOR_NAME); goesOn; goesOn = read(RAZOR_STEP)) readBrackets();
    }
    pieces.push({ start, end: at, prints });
  }
  return pieces;
}

const languages: Array<[extensions: string[], scanners: Scanner[]]> = [
  [
    ['.cshtml', '.vbhtml'],
    [razor, serverTags],
  ],
  [
    ['.aspx', '.ascx', '.master', '.jsp', '.erb', '.ejs'],
    [percents, serverTags],
  ],
  [
    ['.php', '.phtml'],
    [php, braces],
  ],
  [
    ['.jinja', '.jinja2', '.j2', '.djhtml', '.twig', '.njk', '.liquid', '.hbs'],
    [statements, braces],
  ],
];

/** The extensions of the pages that a server renders. Django's are plain `.html`. */
export const SERVER_PAGES = languages.flatMap(([extensions]) => extensions);

export const isServerPage = (file: string): boolean => SERVER_PAGES.includes(path.extname(file).toLowerCase());

/**
 * A page without the server's code, and where that stood. All else keeps its offset.
 * @param ownsBraces Whether the `{{ }}` in an HTML file are the app's own, to be filled in by the browser.
 */
export function maskServerCode(file: string, page: string, ownsBraces: boolean): { text: string; masked: Piece[] } {
  const extension = path.extname(file).toLowerCase();
  const inHtml = ownsBraces ? [statements] : [statements, braces, percents];
  const scanners = languages.find(([extensions]) => extensions.includes(extension))?.[1] ?? inHtml;
  const masked: Piece[] = [];
  let text = page;
  for (const scan of scanners) {
    let rest = 0;
    let done = '';
    let isAfterTag = true;
    for (const { start, end, prints } of scan(text)) {
      const [before, code] = [text.slice(rest, start), text.slice(start, end)];
      if (before.trim()) isAfterTag = before.trimEnd().endsWith('>');
      // Text between tags would end a page's <head>.
      done += before + (prints && !isAfterTag ? FILLER.repeat(code.length) : (asComment(code) ?? blank(code)));
      masked.push({ start, end, prints });
      rest = end;
    }
    text = done + text.slice(rest);
  }
  return { text, masked };
}

/** As a comment of the same length, an include stays where it is in a table. */
const asComment = (code: string): string | undefined =>
  /^\{%[-+]?\s*include\s+['"][^<>]*$/.test(code) ? `<?${code.slice(2, -2)}?>` : undefined;
