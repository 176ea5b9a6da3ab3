import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { type WebSocket, WebSocketServer } from 'ws';
import type { PageError, ServerMessage } from '../../scripts/dev/protocol';

export interface Conversation {
  /** What a page is told when it connects. */
  greet(): ServerMessage[];
  answer(error: PageError): Promise<ServerMessage>;
}

/** The open pages. A WebSocket, as event streams would use up the six connections that a browser allows a host. */
export class Pages {
  private readonly server = new WebSocketServer({ noServer: true, maxPayload: 1 << 20 });

  constructor(private readonly conversation: Conversation) {}

  accept(request: IncomingMessage, connection: Duplex, head: Buffer): void {
    this.server.handleUpgrade(request, connection, head, (page) => {
      page.on('error', () => page.terminate());
      page.on('message', async (data) => {
        try {
          tell(page, await this.conversation.answer(JSON.parse(String(data)) as PageError));
        } catch {
          page.close(1007, 'Not an error report');
        }
      });
      for (const message of this.conversation.greet()) tell(page, message);
    });
  }

  tell(message: ServerMessage): void {
    for (const page of this.server.clients) tell(page, message);
  }
}

function tell(page: WebSocket, message: ServerMessage): void {
  page.send(JSON.stringify(message));
}
