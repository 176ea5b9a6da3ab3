/** The loader plugins `css!` and `less!`, for an app that has none of its own. The server or the build does the compiling. */
import { amd } from './amd';
import { buildRoot, fromChunk } from './requirejs';
import { cssPathOf, sheetName, siteRootMark } from './sheet-paths';
import { applyStyle, fetchStyle } from './styles';

type OnLoad = (() => void) & { error(error: Error): void };

export interface StylePlugin {
  load(name: string, require: unknown, onLoad: OnLoad): void;
}

/** By path, as `css!a` and `css!a.css` are one sheet. */
const sheets = new Map<string, Promise<void>>();

export const stylePlugin = (plugin: string): StylePlugin => ({
  load(name, _require, onLoad) {
    const path = sheetName(plugin, name);
    if (!sheets.has(path)) sheets.set(path, addSheet(path));
    sheets.get(path)!.then(
      () => onLoad(),
      (error: Error) => {
        sheets.delete(path);
        onLoad.error(error);
      },
    );
  },
});

function addSheet(path: string): Promise<void> {
  // In this order, as `paths` may have an entry for the name without its extension.
  const url = cssPathOf(amd.toUrl(path));
  const addLink = (): Promise<void> => fetchStyle(path, url).then(() => applyStyle(path));
  return new Promise((resolve, reject) => {
    // Sheets cascade in the order in which they are asked for, whichever chunk arrives first.
    const place = document.createComment(path);
    const addStyle = (content: unknown): void => {
      const style = document.createElement('style');
      style.textContent = (content as { css: string }).css.replaceAll(
        `url("${siteRootMark}`,
        () => `url("${buildRoot}`,
      );
      place.replaceWith(style);
      // It has no sheet under a policy that forbids inline styles.
      resolve(style.sheet ? undefined : addLink());
    };
    if (fromChunk(url, addStyle, reject)) document.head.append(place);
    else resolve(addLink());
  });
}
