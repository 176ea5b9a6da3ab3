import path from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  CodeActionKind,
  type Connection,
  DidChangeWatchedFilesNotification,
  LSPErrorCodes,
  type Position,
  ResponseError,
  type ServerCapabilities,
  TextDocuments,
  TextDocumentSyncKind,
  type TextEdit,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { ProblemError, TaskError } from '../base/problem';
import { isMarkupFile } from '../check/workspace';
import { complete, startsEntry } from './completion';
import { definitionsAt } from './definition';
import { quickFixes } from './diagnostics';
import { hover } from './hover';
import { Publisher } from './publisher';
import { renamableAt, rename, usesAt } from './rename';
import { type Cursor, Session, toRange } from './session';

const capabilities: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: ['.', '$', '<', '"', "'", '#', '/', ' '] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
};

interface Request {
  textDocument: { uri: string };
  position: Position;
}

/** Serves one editor until it leaves. */
export function serve(connection: Connection): void {
  const documents = new TextDocuments(TextDocument);
  const session = new Session();
  followFiles(connection, documents, session);
  answerRequests(connection, session);
  documents.listen(connection);
  connection.listen();
}

function followFiles(connection: Connection, documents: TextDocuments<TextDocument>, session: Session): void {
  const publisher = new Publisher(connection, documents, session);
  let watchesFiles = false;
  const lookAtDisk = (uri?: string): void => {
    session.refresh();
    publisher.schedule(uri);
  };

  connection.onInitialize(({ capabilities: { workspace }, workspaceFolders, rootUri }) => {
    const folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    session.folders = folders.filter((uri) => uri.startsWith('file:')).map((uri) => path.resolve(fileURLToPath(uri)));
    watchesFiles = !!workspace?.didChangeWatchedFiles?.dynamicRegistration;
    return { capabilities, serverInfo: { name: 'southpaw' } };
  });
  connection.onInitialized(() => {
    if (!watchesFiles) return;
    // Not by extension, which would miss a folder that is moved or deleted.
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] })
      .catch(() => (watchesFiles = false));
  });
  connection.onDidChangeWatchedFiles(({ changes }) => {
    if (changes.some(({ uri }) => !uri.includes('/.git/'))) lookAtDisk();
  });

  // With an editor that tells of no changes, these are the moments at which other files are likely to have some.
  documents.onDidOpen(({ document }) => watchesFiles || lookAtDisk(document.uri));
  documents.onDidSave(({ document }) => lookAtDisk(document.uri));
  documents.onDidChangeContent(({ document }) => {
    session.update(document);
    publisher.schedule(document.uri);
  });
  documents.onDidClose(({ document }) => {
    session.close(document);
    void connection.sendDiagnostics({ uri: document.uri, diagnostics: [] });
    publisher.schedule();
  });
}

function answerRequests(connection: Connection, session: Session): void {
  /** Answers with null outside any app, and in one that cannot be read, whose diagnostics say why. */
  async function at<Answer>({ textDocument, position }: Request, find: (cursor: Cursor) => Answer | undefined) {
    try {
      const cursor = await session.cursorAt(textDocument.uri, position);
      return (cursor && find(cursor)) ?? null;
    } catch (error) {
      if (error instanceof ProblemError) return null;
      throw error instanceof TaskError ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
    }
  }

  connection.onCompletion((request) =>
    at(request, (cursor) =>
      request.context?.triggerCharacter === ' ' && !startsEntry(cursor) ? [] : complete(cursor),
    ),
  );
  connection.onHover((request) => at(request, hover));
  connection.onDefinition((request) =>
    at(request, (cursor) => definitionsAt(cursor).map((found) => session.toLocation(cursor.checker, found))),
  );
  connection.onReferences((request) =>
    at(request, (cursor) => {
      // From a script, TypeScript's own server lists the uses in scripts.
      const uses = usesAt(cursor)?.uses.filter(({ isInTemplate }) => isMarkupFile(cursor.file) || isInTemplate);
      return uses?.map((use) => session.toLocation(cursor.checker, use));
    }),
  );
  connection.onCodeAction(async ({ textDocument, range }) => {
    const end = await at({ textDocument, position: range.end }, ({ offset }) => offset);
    return at({ textDocument, position: range.start }, (cursor) =>
      quickFixes(cursor, end ?? cursor.offset, textDocument.uri),
    );
  });
  connection.onPrepareRename((request) =>
    at(request, (cursor) => toRange(cursor.checker, cursor.file, renamableAt(cursor).name)),
  );
  connection.onRenameRequest((request) => {
    // Edits to a file that has changed unnoticed would damage it.
    session.refresh();
    return at(request, (cursor) => {
      const changes: Record<string, TextEdit[]> = {};
      for (const edit of rename(cursor, request.newName)) {
        const { uri, range } = session.toLocation(cursor.checker, edit);
        (changes[uri] ??= []).push({ range, newText: edit.text });
      }
      return { changes };
    });
  });
}
