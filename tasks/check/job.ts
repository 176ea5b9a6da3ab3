import path from 'node:path';
import { problemsOf } from '../base/problem';
import { Baseline, DEFAULT_BASELINE } from './baseline';
import type { Checker, Extent } from './checker';
import { byPlace, type Finding, fromProblem, oncePerName } from './findings';
import type { Report } from './report';
import { loadProblems } from './scripts/loading';

export interface JobOptions {
  extent: Extent;
  /** The file of accepted findings. By default the app's own, if it has one. */
  baseline?: string;
  /** Whether to accept all that is found now. */
  updatesBaseline?: boolean;
}

/** One whole check of the files as they are now, as the command, the gulp task and the development server run it. */
export async function runJob(checker: Checker, options: JobOptions): Promise<Report> {
  const { root } = checker.project;
  const textOf = ({ file, range }: Finding): string | undefined =>
    range && checker.textOf(path.join(root, file))?.slice(range.start, range.end);
  const baseline = new Baseline(options.baseline ?? path.join(root, DEFAULT_BASELINE), root, textOf);
  try {
    checker.refresh();
    await checker.prepare();
    const coverage = checker.coverage();
    const findings = await withLoadProblems(checker, checker.findings(options.extent));
    const { missingPackages } = checker.app.scripts.config;
    const extent = { coverage, bindings: checker.bindingCounts(), missingPackages };
    if (options.updatesBaseline) baseline.write(findings);
    if (!baseline.exists) return { findings: oncePerName(findings), ...extent };
    const { fresh, ...counts } = baseline.apply(findings);
    return { findings: oncePerName(fresh), ...extent, baseline: counts };
  } catch (error) {
    return { findings: problemsOf(error).map(fromProblem) };
  }
}

/** A line that has a finding already is not reported again for the same cause. */
async function withLoadProblems(checker: Checker, findings: Finding[]): Promise<Finding[]> {
  const lineOf = ({ file, line }: Finding): string => `${file}:${line}`;
  const known = new Set(findings.map(lineOf));
  const more = await loadProblems(checker.app.scripts);
  return [...findings, ...more.filter((problem) => !known.has(lineOf(problem)))].sort(byPlace);
}
