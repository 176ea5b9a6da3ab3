import { Console } from 'node:console';
import { createConnection } from 'vscode-languageserver/node';
import { TaskError } from '../base/problem';
import { serve } from './server';

/** `southpaw lsp --stdio`. Resolves once it listens, and ends the process when the editor leaves. */
export async function runLanguageServer(args: string[]): Promise<void> {
  // Editors add options of their own, such as --clientProcessId, which the library reads.
  if (!args.includes('--stdio')) {
    throw new TaskError('The language server speaks over standard input and output. Run "southpaw lsp --stdio".');
  }
  // A stray line on standard output would break the protocol.
  globalThis.console = new Console(process.stderr);
  serve(createConnection(process.stdin, process.stdout));
}
