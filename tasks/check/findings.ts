import type { Problem } from '../base/problem';
import { relativePath } from '../base/project';
import type { Workspace } from './workspace';

/** A stretch of a file's text, by offsets. */
export interface Range {
  start: number;
  end: number;
}

export interface Location extends Range {
  /** An absolute path. */
  file: string;
}

/** The kinds of finding. Baselines and tools hold on to these names. */
export type Code =
  | 'syntax'
  | 'needs-eval'
  | 'too-large'
  | 'unknown-name'
  | 'unknown-member'
  | 'unknown-binding'
  | 'unknown-component'
  | 'unknown-param'
  | 'unknown-slot'
  | 'unknown-template'
  | 'unknown-route'
  | 'missing-param'
  | 'missing-import'
  | 'maybe-missing'
  | 'wrong-type'
  | 'not-called'
  | 'not-writable'
  | 'lost-this'
  | 'misplaced-binding'
  | 'duplicate'
  | 'self-closed'
  | 'misspelled-attribute'
  | 'no-view-model'
  | 'wrong-data'
  | 'typescript'
  | 'project';

/** The way out of a fault: advice, or the text to put in its place, or in `range` if that is given. */
export type Remedy = string | { replacement: string; range?: Range };

/** A finding as it is first noted. */
export interface Fault extends Location {
  code: Code;
  cause: string;
  remedy?: Remedy;
  isWarning?: boolean;
  /** The same for all uses of one unknown name. */
  group?: string;
}

export interface Finding extends Problem {
  code: Code;
  severity: 'error' | 'warning';
  /** Absent for a fault of a whole file or folder. */
  range?: Range;
  fix?: Range & { text: string };
  /** The same for all uses of one unknown name. */
  group?: string;
}

export const fromProblem = (problem: Problem): Finding => ({ ...problem, code: 'project', severity: 'error' });

/** Text from a template as it can stand in a message. */
export function quote(text: string): string {
  const line = text.replace(/\s+/g, ' ');
  return line.length > 60 ? `"${line.slice(0, 57)}..."` : `"${line}"`;
}

/** Words and places the faults, but for those that a comment silences. Markup that is checked twice repeats none. */
export function toFindings(workspace: Workspace, faults: Fault[]): Finding[] {
  const findings = new Map<string, Finding>();
  for (const { file, start, end, code, cause, remedy, isWarning, group } of faults) {
    const lines = workspace.linesOf(file);
    const position = lines.positionAt(start);
    const key = [file, start, end, code, code === 'missing-param' || code === 'typescript' ? cause : ''].join();
    if (findings.has(key) || (code !== 'typescript' && lines.isSilenced(position.line))) continue;
    const advice = typeof remedy === 'object' ? `Did you mean ${quote(remedy.replacement)}?` : remedy;
    findings.set(key, {
      file: relativePath(workspace.root, file),
      ...position,
      message: advice ? `${cause} ${advice}` : cause,
      code,
      severity: isWarning ? 'warning' : 'error',
      range: { start, end },
      ...(typeof remedy === 'object' && { fix: { start, end, ...remedy.range, text: remedy.replacement } }),
      ...(group && { group }),
    });
  }
  return [...findings.values()];
}

export const byPlace = (a: Problem, b: Problem): number =>
  a.file.localeCompare(b.file) || (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);

/** Keeps the first use of each unknown name, and counts the others in its message. */
export function oncePerName(findings: Finding[]): Finding[] {
  const uses = new Map<string | undefined, number>();
  for (const { group } of findings) uses.set(group, (uses.get(group) ?? 0) + 1);
  return findings.flatMap((finding) => {
    if (!finding.group) return finding;
    const others = (uses.get(finding.group) ?? 0) - 1;
    uses.delete(finding.group);
    if (others < 0) return [];
    if (!others) return finding;
    return { ...finding, message: `${finding.message} It is used in ${counted(others, 'more place')}.` };
  });
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
