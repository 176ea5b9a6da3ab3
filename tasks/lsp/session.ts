import { realpathSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type * as lsp from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { isFile } from '../base/files';
import { isInside, openProject } from '../base/project';
import { Checker } from '../check/checker';
import { CONFIG_NAMES } from '../check/config';
import type { Location, Range } from '../check/findings';
import { maskServerCode } from '../check/markup/server-code';
import { fullPath, isInstalled, isMarkupFile } from '../check/workspace';

/** A position in a file, as the checker counts. */
export interface Cursor {
  checker: Checker;
  file: string;
  text: string;
  /** The same without a server's code. */
  markup: string;
  offset: number;
  /** Whether the text is the editor's, and not read from disk. */
  isOpen: boolean;
}

/**
 * The apps that the open documents belong to, each with a checker that sees their unsaved text. It also translates
 * between the editor's addresses and positions and the checker's, which has real paths and plain line ends.
 */
export class Session {
  /** By the folder of each app, as the editor spells it. */
  private readonly checkers = new Map<string, Checker>();
  private readonly open = new Map<string, TextDocument>();

  /** The folders that the editor has open. */
  folders: string[] = [];

  update(document: TextDocument): void {
    const file = fileOf(document.uri);
    if (!file) return;
    this.open.set(file, document);
    for (const checker of this.checkers.values()) checker.setText(file, document.getText());
  }

  close({ uri }: TextDocument): void {
    for (const [file, document] of this.open) {
      if (document.uri !== uri) continue;
      this.open.delete(file);
      for (const checker of this.checkers.values()) checker.setText(file, undefined);
    }
  }

  /** Takes note that files may have changed on disk. */
  refresh(): void {
    for (const checker of this.checkers.values()) checker.refresh();
  }

  /** Undefined outside any app. */
  async cursorAt(
    uri: string,
    { line, character }: lsp.Position = { line: 0, character: 0 },
  ): Promise<Cursor | undefined> {
    const file = fileOf(uri);
    const root = file && !isInstalled(file) && this.rootOf(path.dirname(fileURLToPath(uri)));
    if (!root) return undefined;
    const checker = this.checkerOf(root);
    await checker.prepare();
    const text = checker.textOf(file);
    if (text === undefined) return undefined;
    const lineStart = checker.linesOf(file).offsetAt(line + 1, 1);
    const lineEnd = text.indexOf('\n', lineStart);
    const offset = Math.min(lineStart + character, lineEnd < 0 ? text.length : lineEnd);
    const markup = isMarkupFile(file) ? maskServerCode(file, text, true).text : text;
    return { checker, file, text, markup, offset, isOpen: this.open.has(file) };
  }

  toLocation(checker: Checker, location: Location): lsp.Location {
    return { uri: this.uriOf(checker, location.file), range: toRange(checker, location.file, location) };
  }

  /** An app is the folder of the nearest tsconfig.json or jsconfig.json, or else the folder that the editor has open. */
  private rootOf(start: string): string | undefined {
    for (let folder = start; ; folder = path.dirname(folder)) {
      if (CONFIG_NAMES.some((name) => isFile(path.join(folder, name)))) return folder;
      if (path.dirname(folder) === folder) return this.folders.find((one) => isInside(one, start));
    }
  }

  private uriOf(checker: Checker, file: string): string {
    const document = this.open.get(file);
    if (document) return document.uri;
    // An editor that came through a symbolic link would open the real path as a second document.
    const { root } = checker.project;
    const [folder] = [...this.checkers].find(([, one]) => one === checker)!;
    return pathToFileURL(isInside(root, file) ? path.join(folder, path.relative(root, file)) : file).href;
  }

  private checkerOf(root: string): Checker {
    let checker = this.checkers.get(root);
    if (!checker) {
      this.checkers.set(root, (checker = new Checker(openProject(root), { readsDocs: true })));
      for (const [file, document] of this.open) checker.setText(file, document.getText());
    }
    return checker;
  }
}

export function toRange(checker: Checker, file: string, { start, end }: Range): lsp.Range {
  const toPosition = (offset: number): lsp.Position => {
    const { line, column } = checker.linesOf(file).positionAt(offset);
    return { line: line - 1, character: column - 1 };
  };
  return { start: toPosition(start), end: toPosition(end) };
}

/** Undefined for a document that is not a file of this machine, such as an untitled one. */
function fileOf(uri: string): string | undefined {
  try {
    return fullPath(realPathOf(fileURLToPath(uri)));
  } catch {
    return undefined;
  }
}

/** Also for a file that has not been saved yet. */
function realPathOf(file: string): string {
  try {
    return realpathSync(file);
  } catch {
    const folder = path.dirname(file);
    return folder === file ? file : path.join(realPathOf(folder), path.basename(file));
  }
}
