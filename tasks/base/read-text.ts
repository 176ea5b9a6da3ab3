import { readFileSync, statSync } from 'node:fs';
import { positionAt, ProblemError } from './problem';
import { relativePath } from './project';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** In bytes. Text is held in memory several times over while it is parsed and minified. */
export const maxTextSize = 20_000_000;

/** Throws for a file that is too large to be read as text, without reading it. */
export function assertReadable(file: string, root: string): void {
  const { size } = statSync(file);
  if (size <= maxTextSize) return;
  const message =
    `The file is ${Math.ceil(size / 1e6)} MB, and the limit for code, templates, styles and other text is ` +
    `${maxTextSize / 1e6} MB. Split it, or move it to public/, whose files are passed on unread.`;
  throw new ProblemError([{ file: relativePath(root, file), message }]);
}

/**
 * Reads a user's text file however their editor saved it: UTF-8 or UTF-16, with or without a byte-order mark,
 * with any line ending. Lines end in `\n` in the result.
 *
 * A legacy code page is refused, as nothing in the file says which one it is. The error names the file from `root`.
 */
export function readText(file: string, root: string = process.cwd()): string {
  assertReadable(file, root);
  const bytes = readFileSync(file);
  const encoding = detectEncoding(bytes);
  const refuse = (cause: string, readable: string): never => {
    const message = `${cause} Save it as UTF-8.`;
    throw new ProblemError([{ file: relativePath(root, file), ...positionAt(readable, readable.length), message }]);
  };

  let text: string;
  try {
    text = tidy(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch {
    const [readable] = tidy(new TextDecoder(encoding).decode(bytes)).split('\uFFFD');
    return encoding === 'utf-8'
      ? refuse('The file is not UTF-8: it looks like windows-1252 ("ANSI") or another legacy code page.', readable)
      : refuse('The file starts as UTF-16, but is cut short or damaged.', readable);
  }
  if (text.includes('\0')) refuse('The file holds zero bytes: it is UTF-32, or not text.', text.split('\0')[0]);
  return text;
}

/** Nothing for a file whose encoding or size `readText` refuses. Such a file can still be passed on as it is. */
export function readableText(file: string): string | undefined {
  try {
    return readText(file);
  } catch (error) {
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}

/** Reads a user's JSON file. */
export function readJsonValue(file: string, root: string = process.cwd()): unknown {
  const text = readText(file, root);
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = positionAt(text, Number(/position (\d+)/.exec(message)?.[1] ?? 0));
    throw new ProblemError([
      { file: relativePath(root, file), ...position, message: `The file is not valid JSON: ${message}` },
    ]);
  }
}

/** Reads a user's JSON file that must hold an object. */
export function readJson(file: string, root: string = process.cwd()): Record<string, unknown> {
  const value = readJsonValue(file, root);
  if (typeof value === 'object' && value && !Array.isArray(value)) return value as Record<string, unknown>;
  const message = 'The file must hold a JSON object: { ... }';
  throw new ProblemError([{ file: relativePath(root, file), line: 1, column: 1, message }]);
}

/** Without a mark, UTF-16 shows by the zero half of its first character, which is ASCII in markup and code. */
function detectEncoding([first, second]: Uint8Array): Encoding {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}

/** The decoder drops one mark; a file that was converted twice has two. */
function tidy(text: string): string {
  return text.replace(/^\uFEFF+/, '').replace(/\r+\n|\r/g, '\n');
}
