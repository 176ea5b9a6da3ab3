import { formatProblem } from '../base/problem';
import type { Coverage } from './analysis';
import type { BindingCounts } from './diagnose';
import { counted, type Finding } from './findings';
import type { Lines } from './lines';

/** The outcome of one check. */
export interface Report {
  findings: Finding[];
  /** Undefined if the check could not start. */
  coverage?: Coverage;
  bindings?: BindingCounts;
  missingPackages?: string[];
  /** How many findings the baseline accepts, and how many of its entries nothing matches any more. */
  baseline?: { accepted: number; mended: number };
}

const MOST_NAMED = 10;

const listed = (names: string[]): string =>
  names.slice(0, MOST_NAMED).join(', ') + (names.length > MOST_NAMED ? `, and ${names.length - MOST_NAMED} more` : '');

const errorsIn = ({ findings }: Report): number => findings.filter(({ severity }) => severity === 'error').length;

export const passes = (report: Report): boolean =>
  !errorsIn(report) && !!report.coverage && report.coverage.checked.length + report.coverage.unpaired.length > 0;

/** The lines that follow the findings. The last one has the counts. */
export function summaryOf(report: Report): string[] {
  const { coverage, bindings, missingPackages, baseline, findings } = report;
  if (!coverage) return ['Nothing was checked.'];
  const { checked, untyped, unpaired } = coverage;
  const warnings = findings.length - errorsIn(report);
  const found = [counted(errorsIn(report), 'problem'), warnings && counted(warnings, 'warning')].filter(Boolean);
  return [
    unpaired.length &&
      `No view model was found for ${listed(unpaired)}. ` +
        "Name one in the template, as in <!-- view-model: Cart from './cart' -->.",
    !checked.length &&
      !unpaired.length &&
      'No template was found: no file here holds a binding or belongs to a view model.',
    missingPackages?.length &&
      `Not installed: ${listed(missingPackages)}. Until they are, an unknown binding is reported only if it looks misspelled.`,
    bindings?.total &&
      `${bindings.typed} of ${counted(bindings.total, 'binding')} could be checked against a type` +
        (bindings.typed < bindings.total ? ', and the others for likely typos only.' : '.'),
    baseline?.accepted && `The baseline accepts ${counted(baseline.accepted, 'older finding')}.`,
    baseline?.mended && `${baseline.mended} in the baseline no longer occur: drop them with --update-baseline.`,
    `Found ${found.join(' and ')}. Checked ${counted(checked.length, 'template')}` +
      `${untyped.length ? ` (${untyped.length} without types)` : ''}, and could not pair ${unpaired.length}.`,
  ].filter((line) => typeof line === 'string');
}

export const asText = (report: Report): string =>
  [...report.findings.map(formatProblem), ...summaryOf(report)].join('\n');

/** One line, so that a watcher's reports can be read one by one. */
export function asJson(report: Report, linesOf: (file: string) => Lines): string {
  const findings = report.findings.map(({ file, line, column, severity, code, message, range, fix }) => {
    const span = ({ start, end }: { start: number; end: number }): object => {
      const last = linesOf(file).positionAt(end);
      return { ...linesOf(file).positionAt(start), endLine: last.line, endColumn: last.column };
    };
    return {
      file,
      line,
      column,
      ...(range && span(range)),
      severity,
      code,
      message,
      fix: fix && { ...span(fix), text: fix.text },
    };
  });
  const { coverage = { checked: [], untyped: [], unpaired: [] }, bindings, baseline } = report;
  return JSON.stringify({ ok: passes(report), findings, templates: coverage, bindings, baseline });
}
