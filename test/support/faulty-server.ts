import { get, type ServerResponse } from 'node:http';
import { serve, type Site } from './sites';

/** Answers a request in place of the site. `pass` gives the real answer after all. */
export type Fault = (response: ServerResponse, pass: () => void) => void;

export interface FaultyServer extends Site {
  /** Applies `fault` to each request whose path matches, until the returned function is called. */
  inject(path: RegExp, fault: Fault): () => void;
  /** Puts another site behind the server, as a deployment does. */
  deploy(site: Site): void;
}

const cacheForGood = { 'Cache-Control': 'public, max-age=31536000, immutable' };

export const faults = {
  status:
    (code: number): Fault =>
    (response) =>
      response.writeHead(code).end('No.'),
  dropped: ((response) => response.destroy()) as Fault,
  cutShort: ((response) => {
    response.writeHead(200, { 'Content-Length': 1000 }).write('/* The start', () => response.destroy());
  }) as Fault,
  hanging: (() => {}) as Fault,
  /** What a host set up for single-page apps answers for a missing file, with the headers meant for that file. */
  webPage: ((response) => {
    response
      .writeHead(200, { 'Content-Type': 'text/html', ...cacheForGood })
      .end('<!doctype html>\n<title>App</title>');
  }) as Fault,
  script:
    (code: string): Fault =>
    (response) =>
      response.writeHead(200, { 'Content-Type': 'text/javascript', ...cacheForGood }).end(code),
};

/** A server in front of `site` that injects faults. */
export async function faultyServer(site: Site): Promise<FaultyServer> {
  const rules = new Set<{ path: RegExp; fault: Fault }>();
  const { url } = await serve((request, response) => {
    const target = new URL(request.url!, site.url);
    const pass = (): void => {
      get(target, (answer) => answer.pipe(response.writeHead(answer.statusCode!, answer.headers))).on('error', () =>
        response.destroy(),
      );
    };
    const rule = [...rules].find(({ path }) => path.test(target.pathname));
    if (rule) rule.fault(response, pass);
    else pass();
  });
  return {
    url,
    deploy: (next) => void (site = next),
    inject(path, fault) {
      const rule = { path, fault };
      rules.add(rule);
      return () => void rules.delete(rule);
    },
  };
}
