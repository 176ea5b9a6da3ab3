import type { Report } from './protocol';

const titles: Record<Report['kind'], string> = {
  compile: 'Compile error',
  folder: 'Folder',
  check: 'Check',
  binding: 'Binding error',
  runtime: 'Error',
  leak: 'Leak',
  policy: 'Policy',
};

const styles = `
  section { position: fixed; inset: auto 0 0; z-index: 2147483647; max-height: 55vh; overflow: auto; color: #f1f3f5;
    background: #1b1e23; border-top: 4px solid #f0616d; box-shadow: 0 -4px 24px #0006; font: 14px/1.5 system-ui, sans-serif; }
  header { position: sticky; top: 0; display: flex; justify-content: space-between; align-items: center;
    padding: 10px 16px; background: inherit; font-weight: 600; }
  button { padding: 4px 12px; color: inherit; background: none; border: 1px solid #868e96; border-radius: 6px;
    font: inherit; cursor: pointer; }
  article { padding: 10px 16px; border-top: 1px solid #343a40; overflow-wrap: anywhere; }
  b { margin-right: 10px; color: #ff9aa2; }
  code, pre { font: 13px/1.5 ui-monospace, monospace; }
  code { color: #8fd0ff; }
  p { margin: 4px 0 0; white-space: pre-wrap; }
  pre { margin: 8px 0 0; padding: 8px 12px; overflow: auto; background: #0f1114; border-radius: 6px; tab-size: 1; }
`;

/** Beyond this, a list only slows the page down. */
const shownAtMost = 50;

let host: HTMLElement | undefined;
let shown = '[]';

/** Shows the reports in a panel over the foot of the page, or removes it if there are none. Once closed, it stays so until they change. */
export function showReports(reports: Report[]): void {
  if (JSON.stringify(reports) === shown) return;
  shown = JSON.stringify(reports);
  host?.remove();
  if (!reports.length) return;

  const close = create('button', 'Close');
  close.onclick = () => host?.remove();
  const count = create('span', reports.length === 1 ? '1 problem' : `${reports.length} problems`);
  const panel = create('section', create('header', count, close), ...reports.slice(0, shownAtMost).map(entry));
  panel.role = 'alert';
  panel.onkeydown = ({ key }) => void (key === 'Escape' && host?.remove());

  // A shadow root keeps the app's styles and bindings out.
  host = document.createElement('southpaw-overlay');
  const shadow = host.attachShadow({ mode: 'open' });
  // Not a <style>, which the app's policy may forbid.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles);
  shadow.adoptedStyleSheets = [sheet];
  shadow.append(panel);
  document.documentElement.append(host);
}

function entry({ kind, message, file, line, column, excerpt }: Report): HTMLElement {
  const place = [file, line, column].filter((part) => part !== undefined).join(':');
  const article = create('article', create('b', titles[kind]), create('code', place), create('p', message));
  if (excerpt) {
    const indent = excerpt.search(/\S/);
    article.append(create('pre', excerpt.trim(), column ? `\n${' '.repeat(Math.max(column - 1 - indent, 0))}^` : ''));
  }
  return article;
}

function create(tag: string, ...children: Array<Node | string>): HTMLElement {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}
