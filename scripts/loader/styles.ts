import { amd } from './amd';
import { attempt, wrongAnswer } from './requirejs';

const sheets = new Map<string, Promise<void>>();

/** The element that holds a component's style sheet, once it has been asked for. */
export const linkOf = (path: string): HTMLLinkElement | null =>
  document.querySelector(`link[data-style="${CSS.escape(path)}"]`);

/** Fetches a style sheet without applying it, so that a prefetch cannot restyle the open page. */
export function fetchStyle(path: string, url = amd.toUrl(path)): Promise<void> {
  let sheet = sheets.get(path);
  if (!sheet) sheets.set(path, (sheet = addLink(path, url)));
  return sheet;
}

export function applyStyle(path: string): void {
  linkOf(path)?.removeAttribute('media');
}

function addLink(path: string, url: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const link = document.createElement('link');
    const request = attempt(url, resolve, (error) => {
      link.remove();
      sheets.delete(path);
      reject(error);
    });
    link.onload = async () => {
      try {
        // Chromium calls a web page an empty style sheet, and not every version reveals its type unasked.
        if (!link.sheet!.cssRules.length && /html/.test((await fetch(request.url)).headers.get('content-type')!)) {
          request.fail(wrongAnswer);
        }
      } catch {
        // A sheet from another origin keeps its rules to itself.
      }
      request.succeed();
    };
    link.onerror = () => request.failElement('CSS');
    link.dataset['style'] = path;
    link.rel = 'stylesheet';
    link.media = 'not all';
    link.href = request.url;
    document.head.append(link);
  });
}
