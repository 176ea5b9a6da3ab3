import { statSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { isStray } from '../base/files';
import { type Problem, problemsOf } from '../base/problem';
import { isInside } from '../base/project';
import { readText } from '../base/read-text';
import { Lines } from './lines';
import { SERVER_PAGES } from './markup/server-code';

interface Content {
  text: string;
  /** Why the kit would refuse the file. Its text is then a best guess. */
  problems: Problem[];
  lines?: Lines;
}

/** An absolute path as TypeScript spells it, with forward slashes on every system. */
export const fullPath = (...parts: string[]): string => path.resolve(...parts).replaceAll(path.sep, '/');

export const isMarkupFile = (file: string): boolean =>
  ['.html', '.htm', ...SERVER_PAGES].includes(path.extname(file).toLowerCase());

/** What follows a page's name in that of the file, in memory, that holds its inline scripts at their own offsets. */
export const INLINE_SCRIPTS = '.inline.js';

/** The file on disk that one in a program stands for. */
export const realFileOf = (file: string): string =>
  file.endsWith(INLINE_SCRIPTS) && isMarkupFile(file.slice(0, -INLINE_SCRIPTS.length))
    ? file.slice(0, -INLINE_SCRIPTS.length)
    : file;

export const isInstalled = (file: string): boolean => /\/(node_modules|bower_components)\//.test(file);

/** A file's name without its folder and all its extensions. */
export const stemOf = (file: string): string => path.basename(file).split('.')[0];

/** The files of an app, with an editor's unsaved text in place of what is saved. Their lines end in `\n`. */
export class Workspace {
  private readonly unsaved = new Map<string, Content>();
  private readonly saved = new Map<string, Content & { stamp: string }>();
  /** The files that have been compared with the disk since the last `refresh`. */
  private readonly fresh = new Set<string>();

  constructor(readonly root: string) {}

  refresh(): void {
    this.fresh.clear();
  }

  setText(file: string, text: string | undefined): void {
    this.fresh.delete(file);
    if (text === undefined) this.unsaved.delete(file);
    else this.unsaved.set(file, { text: withPlainLineEnds(text), problems: [] });
  }

  read(file: string): string | undefined {
    return this.contentOf(file)?.text;
  }

  has(file: string): boolean {
    return this.unsaved.has(file) || ts.sys.fileExists(file);
  }

  problemsIn(file: string): Problem[] {
    return this.contentOf(file)?.problems ?? [];
  }

  linesOf(file: string): Lines {
    const content = this.contentOf(file);
    return content ? (content.lines ??= new Lines(content.text)) : new Lines('');
  }

  /** Files with these extensions, but for hidden, stray and installed ones. The patterns are as in tsconfig.json. */
  list(extensions: readonly string[], include: readonly string[], exclude: readonly string[]): string[] {
    return ts.sys
      .readDirectory(this.root, extensions, exclude, include)
      .filter((file) => !isStray(path.basename(file)));
  }

  private contentOf(file: string): Content | undefined {
    if (this.unsaved.has(file)) return this.unsaved.get(file);
    if (!this.fresh.has(file)) {
      this.fresh.add(file);
      const stats = ts.sys.fileExists(file) && statSync(file, { throwIfNoEntry: false });
      const stamp = stats && `${stats.ctimeMs} ${stats.size}`;
      if (!stamp) this.saved.delete(file);
      else if (this.saved.get(file)?.stamp !== stamp) this.saved.set(file, { ...this.load(file), stamp });
    }
    return this.saved.get(file);
  }

  private load(file: string): Content {
    const guess = (): string => withPlainLineEnds(ts.sys.readFile(file) ?? '');
    if (!isInside(this.root, file) || isInstalled(file.slice(this.root.length))) return { text: guess(), problems: [] };
    try {
      return { text: readText(file, this.root), problems: [] };
    } catch (error) {
      return { problems: problemsOf(error), text: guess() };
    }
  }
}

const withPlainLineEnds = (text: string): string => text.replace(/\r\n?/g, '\n');
