import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import path from 'node:path';
import streamFile from 'send';
import { TaskError } from '../base/problem';

export type Middleware = (request: IncomingMessage, response: ServerResponse, next: () => void) => void | Promise<void>;

/**
 * Asks each middleware until one answers. If none does, the answer is 404: never index.html, which would pass for the
 * file. Whatever one throws ends that request alone.
 */
export function inTurn(middlewares: Middleware[]): RequestListener {
  return (request, response) => {
    const step = async (index: number): Promise<void> => {
      try {
        if (index < middlewares.length) await middlewares[index](request, response, () => void step(index + 1));
        else send(response, 404, 'text/plain', `Not found: ${request.url}`);
      } catch (error) {
        if (!(error instanceof TaskError)) console.error(error);
        fail(response, 500, (error as Error).message);
      }
    };
    void step(0);
  };
}

export function send(response: ServerResponse, status: number, type: string, body: string): void {
  response.writeHead(status, {
    'Content-Type': `${type}; charset=utf-8`,
    'Cache-Control': 'no-store',
    'X-Content-Type-Options': 'nosniff',
  });
  response.end(body);
}

/** An answer that has begun is cut off, so that the browser does not take it for whole. */
export function fail(response: ServerResponse, status: number, message: string): void {
  if (response.headersSent) response.destroy();
  else send(response, status, 'text/plain', message);
}

/** Sends a file's bytes, with ranges and revalidation. The caller has decided that it may be read. */
export function sendFile(file: string, request: IncomingMessage, response: ServerResponse): void {
  if (!response.hasHeader('Cache-Control')) response.setHeader('Cache-Control', 'no-cache');
  const options = { root: path.dirname(file), dotfiles: 'allow', index: false } as const;
  streamFile(request, `/${encodeURIComponent(path.basename(file))}`, options).pipe(response);
}

/** The decoded path of a request, without its first slash. Nothing if it is malformed or could step out of a folder. */
export function requestedAddress({ url = '' }: IncomingMessage): string | undefined {
  try {
    const address = decodeURIComponent(url.split('?')[0].slice(1));
    return /[\\:\0]|^\/|\/\/|(^|\/)\.\.?(\/|$)/.test(address) ? undefined : address;
  } catch {
    return undefined;
  }
}
