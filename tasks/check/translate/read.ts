import ts from 'typescript';
import { BindingSyntaxError, parseValue, TOO_DEEP } from '../../../scripts/ko/syntax/parse';
import { locateBindings } from '../../../scripts/ko/syntax/split';
import { tokenize } from '../../../scripts/ko/syntax/tokenize';
import { quote, type Range } from '../findings';
import { assertFewBranches, limits } from '../limits';
import { FILLER } from '../markup/server-code';
import { holdsServerCode, rangeOf, slice, type Snippet, type Template, trimmed } from '../markup';
import { translateValue } from './expression';
import { offsetInFile, report, type Site } from './site';
import { type Value, withoutParentheses } from './value';

/** A binding or a param. Its range is its key's. */
export interface Pair extends Range {
  key: string;
  /** Undefined if the key stands alone. */
  source?: Snippet;
}

/** Splits a binding string as the runtime does. Undefined, after a report, if the runtime could not. */
export function readPairs(site: Site, snippet: Snippet): Pair[] | undefined {
  try {
    const pairs = split(site, snippet);
    if (!isForServer(site, snippet)) reportRepeats(site, pairs);
    return pairs;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    if (!isForServer(site, snippet))
      report(site, 'syntax', rangeOf(trimmed(snippet)), `Syntax error: ${error.message}.`);
    const closed = { ...snippet, text: `${snippet.text}\n${closersOf(snippet.text)}` };
    for (const { source } of attempt(() => split(site, closed)) ?? []) if (source) addHalfTyped(site, source);
    return undefined;
  }
}

function split(site: Site, snippet: Snippet): Pair[] {
  const colon = /(['"]?)[^:,]*?\1\s*:(\s*)/y;
  // A value keeps the white space after it, where its next part may be about to be typed.
  const spaceAt = (index: number): number => snippet.text.slice(index).search(/\S|$/);
  return locateBindings(snippet.text)
    .filter(({ key }) => key)
    .map(({ key, keyStart, source, start }) => {
      colon.lastIndex = keyStart;
      const gap = source === undefined ? colon.exec(snippet.text)?.[2] : undefined;
      if (gap !== undefined) addHalfTyped(site, slice(snippet, colon.lastIndex - gap.length, gap.length));
      const isQuoted = /['"]/.test(snippet.text[keyStart]);
      return {
        key,
        ...rangeOf(slice(snippet, keyStart + Number(isQuoted), key.length)),
        source:
          source === undefined ? undefined : slice(snippet, start!, source.length + spaceAt(start! + source.length)),
      };
    });
}

function reportRepeats(site: Site, pairs: Pair[]): void {
  const seen = new Set<string>();
  for (const pair of pairs) {
    const remedy = /^(css|attr|style|event)$/.test(pair.key) ? 'Join the two objects.' : 'Remove one.';
    if (seen.has(pair.key))
      report(site, 'duplicate', pair, `"${pair.key}" is written twice, and only the last counts.`, remedy);
    seen.add(pair.key);
  }
}

/** Parses an expression. Undefined, after a report, if it would not run. */
export function readValue(site: Site, source: Snippet): Value | undefined {
  const { error, node, ignoredFrom, branches } = parse(site.template, source.text);
  assertFewBranches(branches, offsetInFile(site, source.offsetOf(0)));
  if (ignoredFrom !== undefined && !isForServer(site, source)) reportIgnored(site, slice(source, ignoredFrom));
  const range = error && rangeOf(slice(source, error.column - 1));
  if (range && !node) {
    if (!isForServer(site, source)) report(site, 'syntax', range, `Syntax error: ${error.reason}.`);
    if (error.reason !== TOO_DEEP) addHalfTyped(site, source);
    return undefined;
  }
  if (range) {
    const cause =
      "Warning: this syntax is left to the browser's compiler, so it fails under a strict Content Security Policy.";
    report(site, 'needs-eval', range, cause, 'Move it into the view model.', { isWarning: true });
  }
  return node && valueIn(source, node);
}

/** A value ends at a semicolon, or at a line that cannot go on from it. */
function reportIgnored(site: Site, rest: Snippet): void {
  const ignored = slice(rest, /^[;\s]*/.exec(rest.text)![0].length);
  if (!ignored.text) return;
  const remedy = /^['"\w.-]+\s*:/.test(ignored.text) ? 'Put a comma before it.' : 'Put both in a function.';
  report(site, 'syntax', rangeOf(ignored), `${quote(ignored.text)} never runs, as the value ends before it.`, remedy);
}

/** Translates text that does not parse yet, so that an editor can complete it and say what its names are. */
export function addHalfTyped(site: Site, source: Snippet): void {
  if (!site.faults || countBranches(source.text) > limits.branches) return;
  const lastPath = source.text.length - /^[\w$.]*/.exec([...source.text].reverse().join(''))![0].length;
  for (const part of [source, slice(source, lastPath)]) {
    const node = attempt(() => parseLeniently(`${part.text}\n${closersOf(part.text)}`));
    if (node) return site.block.add(['(', translateValue(site, valueIn(part, node), { isSilent: true }), '\n)']);
  }
}

/** Whether a server or a script fills in a part of it, without which its syntax cannot be judged. */
const isForServer = ({ template }: Site, snippet: Snippet): boolean =>
  snippet.text.includes(FILLER) || holdsServerCode(template, rangeOf(snippet));

const valueIn = (source: Snippet, node: ts.Expression): Value => ({
  node,
  offsetOf: (position) => source.offsetOf(Math.min(position - '('.length, source.text.length)),
});

interface Parsed {
  /** What the runtime's parser says. */
  error?: BindingSyntaxError;
  /** Undefined if the browser's compiler would refuse it too. */
  node?: ts.Expression;
  /** Where the runtime stops reading. */
  ignoredFrom?: number;
  branches: number;
}

/** An editor has all templates translated after each change to one. */
const parsed = new WeakMap<Template, Map<string, Parsed>>();

function parse(template: Template, text: string): Parsed {
  const known = parsed.get(template) ?? new Map<string, Parsed>();
  parsed.set(template, known);
  if (!known.has(text)) known.set(text, { ...parseAnew(text), branches: countBranches(text) });
  return known.get(text)!;
}

const BRANCH = /^(&&|\|\||\?\?|\?\.?|if|for|while|case|catch)=?$/;

const countBranches = (text: string): number => tokenize(text).filter((token) => BRANCH.test(token.text)).length;

function parseAnew(text: string): Omit<Parsed, 'branches'> {
  try {
    const { ignoredFrom } = parseValue(text);
    return { node: parseLeniently(text.slice(0, ignoredFrom)), ignoredFrom };
  } catch (error) {
    if (!(error instanceof BindingSyntaxError)) throw error;
    return { error, node: error.reason !== TOO_DEEP && isJavaScript(text) ? parseLeniently(text) : undefined };
  }
}

/** The compiler's tree, which has empty names for what is missing. Undefined unless the text is one expression. */
function parseLeniently(text: string): ts.Expression | undefined {
  const source = ts.createSourceFile('value.js', `(${text}\n)`, ts.ScriptTarget.Latest, true);
  const [statement] = source.statements;
  const whole = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  if (!whole || !ts.isParenthesizedExpression(whole)) return undefined;
  return whole.end === source.end && whole.expression.end < source.end ? withoutParentheses(whole) : undefined;
}

function isJavaScript(text: string): boolean {
  // Compiled and never called. Only one expression fits in both kinds of bracket.
  return !!attempt(() => [new Function(`(${text}\n)`), new Function(`[${text}\n]`)]);
}

/** The brackets that would close those that are open. */
function closersOf(text: string): string {
  const closers: string[] = [];
  for (const token of tokenize(text).filter(({ kind, text }) => !kind && text)) {
    const opened = '([{'.indexOf(token.text);
    if (opened >= 0) closers.push(')]}'[opened]);
    else if (token.text === closers.at(-1)) closers.pop();
  }
  return closers.reverse().join('');
}

/** Undefined for text that is malformed, or too deep for a parser. */
function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof RangeError) return undefined;
    throw error;
  }
}
