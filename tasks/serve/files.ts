import path from 'node:path';
import { cssPathOf } from '../../scripts/loader/sheet-paths';
import { isLess } from '../base/file-kinds';
import { type Problem, ProblemError } from '../base/problem';
import { warn } from '../base/warnings';
import type { Asset, Store } from '../compile';
import { wrongCaseOfAddress } from '../resolve/wrong-case';
import { readStyleSheet } from '../styles';
import { fail, type Middleware, requestedAddress, send, sendFile } from './respond';

export interface FileOptions {
  /** Stands in for the store's own. */
  get?: Store['get'];
  /** Told of each answer, with the files that it was made from. */
  onServed?(address: string, asset: Asset, files: string[]): void;
  /** Told when a file that was asked for cannot be read or compiled. */
  onProblems(problems: Problem[], address: string): void;
}

interface Text {
  type: string;
  body: string;
  map?: string;
  files: string[];
}

/** Answers each address at which the store has something, and `<address>.map` with its source map. */
export function serveFiles(store: Store, options: FileOptions): Middleware {
  const { get = (address) => store.get(address), onServed, onProblems } = options;

  const textOf = (address: string, asset: Exclude<Asset, { kind: 'file' }>): Text => {
    if (asset.kind === 'text') return { type: asset.type, body: asset.text, files: [asset.file] };
    const link = `# sourceMappingURL=${encodeURIComponent(path.posix.basename(address))}.map`;
    if (asset.kind === 'script') {
      const { code, map, files } = asset;
      return { type: 'text/javascript', body: map ? `${code}\n//${link}\n` : code, map, files };
    }
    const { css, map, files } = readStyleSheet(store.resolver, address)!;
    return { type: 'text/css', body: map ? `${css}\n/*${link} */\n` : css, map, files };
  };

  const mapAt = async (address: string): Promise<string | undefined> => {
    const mapped = /^(.+\.(js|s?css|sass|less))\.map$/.exec(address)?.[1];
    const asset = mapped && (await get(isLess(mapped) ? cssPathOf(mapped) : mapped));
    return asset && asset.kind !== 'file' ? textOf(mapped, asset).map : undefined;
  };

  return async (request, response, next) => {
    // As a static host does, a folder is answered by its index.html.
    const address = requestedAddress(request)?.replace(/\/$/, '/index.html');
    if (!address) return next();
    try {
      const map = await mapAt(address);
      if (map) return send(response, 200, 'application/json', map);
      // A <link> or an @import asks in these words, and gets CSS. A compiler in the browser gets the source.
      const wantsCss = isLess(address) && request.headers.accept?.startsWith('text/css,*/*');
      const asset = await get(wantsCss ? cssPathOf(address) : address);
      if (!asset) {
        const cause = wrongCaseOfAddress(store.resolver, address);
        if (cause) warn('names in the wrong case', { file: address, message: `was not served, as ${cause}` });
        return next();
      }
      if (asset.kind === 'file') {
        onServed?.(address, asset, [asset.file]);
        return sendFile(asset.file, request, response);
      }
      const { type, body, files } = textOf(address, asset);
      onServed?.(address, asset, files);
      send(response, 200, type, body);
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      onProblems(error.problems, address);
      fail(response, 500, error.message);
    }
  };
}
