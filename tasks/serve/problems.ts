import path from 'node:path';
import type { Report } from '../../scripts/dev/protocol';
import { isFile } from '../base/files';
import { taskFlags } from '../base/flags';
import { formatProblem, type Problem, problemsOf } from '../base/problem';
import type { Project } from '../base/project';
import { readText } from '../base/read-text';

type Kind = 'compile' | 'folder' | 'check';

/** An app that has just been moved in may have thousands. */
const mostPrinted = 20;

/** What is wrong with the app right now. Prints each problem once, when it appears, and keeps the overlay current. */
export class ProblemBoard {
  private readonly byKind: Record<Kind, Problem[]> = { compile: [], folder: [], check: [] };
  private printed = new Set<string>();

  constructor(
    private readonly project: Project,
    private readonly onChange: (reports: Report[]) => void,
  ) {}

  get(kind: Kind): Problem[] {
    return this.byKind[kind];
  }

  set(problems: Partial<Record<Kind, Problem[]>>): void {
    Object.assign(this.byKind, problems);
    const reports = this.reports();
    const lines = new Set(reports.map((report) => formatProblem(report as Problem)));
    const news = [...lines].filter((line) => !this.printed.has(line));
    const shown = taskFlags()['all-warnings'] ? news : news.slice(0, mostPrinted);
    for (const line of shown) console.error(line);
    if (shown.length < news.length)
      console.error(`${news.length - shown.length} more problems. "npm run check" lists them.`);
    if (this.printed.size && !lines.size) console.log('No problems now.');
    this.printed = lines;
    this.onChange(reports);
  }

  /** The checker also sees what does not compile and what discovery refuses, so only a file's first kind counts. */
  reports(): Report[] {
    const reports: Report[] = [];
    for (const kind of ['compile', 'folder', 'check'] as const) {
      const reported = new Set(reports.map(({ file }) => file));
      // Several files can fail for one cause, such as a Sass partial that they share.
      const distinct = new Map(this.byKind[kind].map((problem) => [formatProblem(problem), problem]));
      const news = [...distinct.values()].filter(({ file }) => !reported.has(file));
      reports.push(...news.map((problem) => withExcerpt(this.project, { kind, ...problem })));
    }
    return reports;
  }
}

export function withExcerpt({ root }: Project, report: Report): Report {
  if (!report.file || !report.line) return report;
  return { ...report, excerpt: readIfPossible(root, report.file).split('\n')[report.line - 1]?.slice(0, 400) };
}

/** Empty for a file that is gone or unreadable, which has its own report. */
export function readIfPossible(root: string, file: string): string {
  const fullPath = path.resolve(root, file);
  try {
    return isFile(fullPath) ? readText(fullPath, root) : '';
  } catch (error) {
    problemsOf(error);
    return '';
  }
}
