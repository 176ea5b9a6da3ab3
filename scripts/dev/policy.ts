import { type PageError, socketPath } from './protocol';

interface Violation {
  blockedURL?: string;
  disposition: 'enforce' | 'report';
  effectiveDirective: string;
  sample?: string;
  sourceFile?: string;
  lineNumber?: number;
  columnNumber?: number;
}

/** Reports what the app does that its Content Security Policy forbids. The server sends the policy as report-only. */
export function watchPolicy(report: (breach: PageError) => void): void {
  if (!globalThis.ReportingObserver) return;
  const onReports = (reports: Report[]): void => {
    for (const violation of reports.map(({ body }) => body as unknown as Violation)) {
      const { blockedURL, disposition, sourceFile, lineNumber = 1, columnNumber = 1 } = violation;
      // An enforced policy is a back end's, and the browser's console reports its breaches.
      if (disposition !== 'report' || blockedURL?.endsWith(socketPath)) continue;
      const source = sourceFile ? { url: sourceFile, line: lineNumber, column: columnNumber } : undefined;
      report({ kind: 'policy', message: describe(violation), source, components: [] });
    }
  };
  // Buffered, as the page's first scripts come before this one.
  new ReportingObserver(onReports, { types: ['csp-violation'], buffered: true }).observe();
}

function describe({ blockedURL = '', effectiveDirective, sample = '' }: Violation): string {
  const directive = effectiveDirective.replace(/-(elem|attr)$/, '');
  const inline = directive === 'style-src' ? 'an inline style' : 'an inline script or event handler';
  const breaches: Record<string, [what: string, remedy: string]> = {
    eval: ['evaluating text as code', `add 'unsafe-eval' to ${directive}`],
    'wasm-eval': ['compiling WebAssembly', `add 'wasm-unsafe-eval' to ${directive}`],
    inline: [inline, `move it to a file, or add 'unsafe-inline' to ${directive}`],
    'trusted-types-sink': [`plain text in ${sample.split('|')[0]}`, `remove ${directive}`],
    'trusted-types-policy': [`the Trusted Types policy "${sample}"`, `add it to ${directive}`],
  };
  const source = /^(blob|data)\b/.test(blockedURL) ? `${blockedURL.slice(0, 4)}:` : blockedURL;
  const [what, remedy] = breaches[blockedURL] ?? [source, `add ${originOf(source)} to ${directive}`];
  return `The app's Content Security Policy forbids ${what}, so the built site will block it. To allow it, ${remedy} in southpaw.policy in package.json, and on your host.`;
}

function originOf(source: string): string {
  const url = URL.parse(source);
  return url?.host ? url.origin : source;
}
