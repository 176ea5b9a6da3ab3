import type { Connection, Diagnostic, TextDocuments } from 'vscode-languageserver';
import { DiagnosticSeverity } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { diagnosticsIn } from './diagnostics';
import type { Session } from './session';

/** How long typing must pause before a check, in milliseconds. */
const PAUSE = 150;

/** Pushes the diagnostics of all open documents, since an edit to one can break any other. */
export class Publisher {
  private waiting: string[] = [];
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly connection: Connection,
    private readonly documents: TextDocuments<TextDocument>,
    private readonly session: Session,
  ) {}

  /** @param first The document that the user is looking at. */
  schedule(first?: string): void {
    this.waiting = [...new Set([...(first ? [first] : []), ...this.documents.keys()])];
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.publishNext(), PAUSE);
  }

  /** One document at a time, so that requests and further edits get their turn. */
  private async publishNext(): Promise<void> {
    const uri = this.waiting.shift();
    if (uri === undefined) return;
    const document = this.documents.get(uri);
    if (document) {
      const diagnostics = await this.check(document);
      // It may have been closed meanwhile.
      if (this.documents.get(uri))
        void this.connection.sendDiagnostics({ uri, version: document.version, diagnostics });
    }
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.publishNext());
  }

  private async check(document: TextDocument): Promise<Diagnostic[]> {
    try {
      const cursor = await this.session.cursorAt(document.uri);
      if (cursor) return diagnosticsIn(cursor);
      const isOwnTemplate =
        /^file:(?!.*\/node_modules\/).*\.html?$/.test(document.uri) && /\sdata-bind\s*=/.test(document.getText());
      return isOwnTemplate
        ? [notice('This template is not checked, as it is in no open folder and none above it has a tsconfig.json.')]
        : [];
    } catch (error) {
      this.connection.console.error((error as Error).stack ?? String(error));
      return [notice(`This file could not be checked: ${(error as Error).message}`)];
    }
  }
}

function notice(message: string): Diagnostic {
  const start = { line: 0, character: 0 };
  return { range: { start, end: start }, message, severity: DiagnosticSeverity.Warning, source: 'southpaw' };
}
