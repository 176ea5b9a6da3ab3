import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import {
  createProtocolConnection,
  type Diagnostic,
  type Location,
  StreamMessageReader,
  StreamMessageWriter,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { repository } from '../support/scratch';
import { until } from '../../scripts/e2e/until';

export const bin = path.join(repository, 'tasks/generate/bin.js');

/** Marks the cursor in a text. */
const CURSOR = '¦';

/** A client of the real command. Files are given by their full paths. */
export class Editor {
  readonly server = spawn(process.execPath, [bin, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  private readonly connection = createProtocolConnection(
    new StreamMessageReader(this.server.stdout),
    new StreamMessageWriter(this.server.stdin),
  );
  private readonly open = new Map<string, TextDocument>();
  private readonly published = new Map<string, { version?: number; diagnostics: Diagnostic[] }>();
  private version = 0;

  async start(folder: string): Promise<void> {
    this.connection.onNotification('textDocument/publishDiagnostics', (notice) => {
      this.published.set(fileURLToPath(notice.uri), notice);
    });
    this.connection.onRequest('client/registerCapability', () => null);
    this.connection.listen();
    const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
    await this.request('initialize', { processId: process.pid, rootUri: pathToFileURL(folder).href, capabilities });
    this.notify('initialized', {});
  }

  /** Resolves to the server's exit code. */
  async quit(): Promise<number> {
    const exited = once(this.server, 'exit');
    await this.request('shutdown');
    this.notify('exit');
    const [code] = await exited;
    this.connection.dispose();
    return code;
  }

  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  request(method: string, ...params: object[]): Promise<any> {
    return this.connection.sendRequest(method, ...(params as [object]));
  }

  notify(method: string, ...params: object[]): void {
    void this.connection.sendNotification(method, ...(params as [object]));
  }

  /** Puts unsaved text in a file, and gives the params of a request at its cursor. */
  type(file: string, marked: string) {
    const uri = pathToFileURL(file).href;
    const text = marked.replace(CURSOR, '');
    const version = ++this.version;
    if (this.open.has(file)) {
      this.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges: [{ text }] });
    } else {
      this.notify('textDocument/didOpen', { textDocument: { uri, version, text, languageId: '' } });
    }
    const document = TextDocument.create(uri, '', version, text);
    this.open.set(file, document);
    return { textDocument: { uri }, position: document.positionAt(marked.indexOf(CURSOR)) };
  }

  closeAll(): void {
    for (const { uri } of this.open.values()) this.notify('textDocument/didClose', { textDocument: { uri } });
    this.open.clear();
  }

  /** Waits until so many diagnostics have been pushed for a file's present text. */
  async diagnostics(file: string, count: number): Promise<Diagnostic[]> {
    const latest = () => this.published.get(file);
    await until(
      () => latest() && latest()!.version === this.open.get(file)?.version && latest()!.diagnostics.length === count,
      () => `${count} diagnostics, and not ${JSON.stringify(latest())}`,
    );
    return latest()!.diagnostics;
  }

  /** A location as `name.ts:line text`. */
  describe({ uri, range }: Location): string {
    return `${path.basename(fileURLToPath(uri))}:${range.start.line + 1} ${this.documentAt(uri).getText(range)}`.trim();
  }

  /** The text that each file has after an edit, by its name. */
  applied({ changes = {} }: WorkspaceEdit): Record<string, string> {
    const apply = ([uri, edits]: [string, TextEdit[]]) => [
      path.basename(fileURLToPath(uri)),
      TextDocument.applyEdits(this.documentAt(uri), edits),
    ];
    return Object.fromEntries(Object.entries(changes).map(apply));
  }

  private documentAt(uri: string): TextDocument {
    const file = fileURLToPath(uri);
    return this.open.get(file) ?? TextDocument.create(uri, '', 0, existsSync(file) ? readFileSync(file, 'utf8') : '');
  }
}
