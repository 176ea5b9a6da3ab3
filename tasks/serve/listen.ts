import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { TaskError } from '../base/problem';

/** The port that `PORT` names, or else 8080. */
export function chosenPort(): number {
  const port = process.env.PORT?.trim() || '8080';
  if (/^\d+$/.test(port) && Number(port) <= 65_535) return Number(port);
  throw new TaskError(
    `PORT is "${port}", which is not a port. Set it to a number up to 65535, or to 0 for any free one.`,
  );
}

/** Listens on loopback, and gives the server's URL. Port 0 is any free one. */
export async function listen(server: Server, port: number): Promise<string> {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause =
      code === 'EADDRINUSE'
        ? 'is already in use. Stop the program that has it, or set'
        : `cannot be used (${message}). Set`;
    throw new TaskError(`Port ${port} ${cause} the environment variable PORT to another.`);
  }
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}
