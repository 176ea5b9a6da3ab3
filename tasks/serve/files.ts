import { realpathSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import path from 'node:path';
import sirv from 'sirv';
import { type Compiled, moduleFile, packageFile, sourcePath } from '../compile';
import { isFile, isStray } from '../files';
import { type Problem, ProblemError } from '../problem';
import { isInside, type Project } from '../project';
import { readText } from '../read-text';

export type Middleware = (request: IncomingMessage, response: ServerResponse, next: () => void) => void;

export interface FileOptions {
  getModule(id: string): Promise<Compiled | undefined>;
  /** Told when a file that was asked for cannot be read or compiled. */
  onProblems(problems: Problem[]): void;
}

/** These are sent as UTF-8, however they were saved. */
const textTypes = new Map([
  ['.html', 'text/html'],
  ['.css', 'text/css'],
  ['.json', 'application/json'],
  ['.ts', 'text/plain'],
  ['.md', 'text/plain'],
  ['.txt', 'text/plain'],
]);

/** What a page may link to in a package. */
const packageAsset = /\.(js|css|map|woff2?|ttf|otf|eot|svg|png|jpe?g|gif|webp|avif|ico|wasm)$/;

export function send(response: ServerResponse, status: number, type: string, body: string): void {
  response.writeHead(status, {
    'Content-Type': `${type}; charset=utf-8`,
    'Cache-Control': 'no-store',
    'X-Content-Type-Options': 'nosniff',
  });
  response.end(body);
}

/**
 * Serves what an app is made of, and passes on everything else:
 * `/<id>.js` for any module, the files under app/, and the assets of the packages that it depends on.
 */
export function serveFiles(project: Project, { getModule, onProblems }: FileOptions): Middleware {
  const answerModule = async (id: string, wantsMap: boolean, response: ServerResponse): Promise<boolean> => {
    const file = moduleFile(project, id);
    const module = file && !isOwnFile(project, file) ? undefined : await getModule(id);
    if (!module || (wantsMap && !module.map)) return false;
    const link = module.map ? `\n//# sourceMappingURL=${encodeURIComponent(path.posix.basename(id))}.js.map\n` : '';
    if (wantsMap) send(response, 200, 'application/json', module.map!);
    else send(response, 200, 'text/javascript', module.code + link);
    return true;
  };

  const answer = async (name: string, request: IncomingMessage, response: ServerResponse): Promise<boolean> => {
    if (name.startsWith('node_modules/')) {
      const file = packageAsset.test(name) && packageFile(project, name.slice('node_modules/'.length));
      return !!file && sendAsIs(file, request, response);
    }
    const [, id, mapSuffix] = /^(.+)\.js(\.map)?$/.exec(name) ?? [];
    if (id && (await answerModule(id, !!mapSuffix, response))) return true;

    const file = sourcePath(project, name);
    if (!file || !isFile(file) || !isOwnFile(project, file)) return false;
    const type = textTypes.get(path.extname(file));
    if (!type) return sendAsIs(file, request, response);
    send(response, 200, type, readText(file, project.root));
    return true;
  };

  return (request, response, next) => {
    const name = requestedName(request);
    if (name === undefined) return next();
    answer(name, request, response).then(
      (answered) => answered || next(),
      (error: Error) => {
        if (error instanceof ProblemError) onProblems(error.problems);
        else console.error(error);
        send(response, 500, 'text/plain', error.message);
      },
    );
  };
}

/** The decoded path without its first slash; nothing if it could step out of a folder or reach a hidden file. */
function requestedName({ url = '' }: IncomingMessage): string | undefined {
  try {
    const name = decodeURIComponent(url.split('?')[0].slice(1));
    return /[\\:\0]/.test(name) || name.split('/').some((part) => !part || isStray(part)) ? undefined : name;
  } catch {
    return undefined;
  }
}

/** False for a symbolic link that leads out of the served folders. */
function isOwnFile({ root, kit }: Project, file: string): boolean {
  return [path.join(root, 'app'), path.join(kit, 'scripts')].some(
    (folder) => isInside(folder, file) && isInside(realpathSync(folder), realpathSync(file)),
  );
}

function sendAsIs(file: string, request: IncomingMessage, response: ServerResponse): true {
  request.url = `/${encodeURI(path.basename(file))}`;
  sirv(path.dirname(file), { dev: true, etag: true })(request, response);
  return true;
}
