import {
  type CodeAction,
  CodeActionKind,
  type Diagnostic,
  DiagnosticSeverity,
  type TextEdit,
} from 'vscode-languageserver';
import type { Finding, Range } from '../check/findings';
import { fullPath, isMarkupFile } from '../check/workspace';
import { placeAt } from './place';
import { type Cursor, toRange } from './session';

const START: Range = { start: 0, end: 0 };

export function diagnosticsIn(cursor: Cursor): Diagnostic[] {
  return cursor.checker.findingsIn(cursor.file).map((finding) => toDiagnostic(cursor, finding));
}

/** The ways out of the findings that touch the stretch from the cursor to `end`. */
export function quickFixes(cursor: Cursor, end: number, uri: string): CodeAction[] {
  const { checker, file, offset } = cursor;
  const touched = checker.findingsIn(file).filter(({ range }) => range && range.start <= end && offset <= range.end);
  const action = (finding: Finding, title: string, edit: TextEdit): CodeAction => ({
    title,
    kind: CodeActionKind.QuickFix,
    diagnostics: [toDiagnostic(cursor, finding)],
    edit: { changes: { [uri]: [edit] } },
  });

  const mendings = touched.flatMap((finding) => {
    const { fix } = finding;
    if (!fix) return [];
    const edit = { range: toRange(checker, file, fix), newText: fix.text };
    return { ...action(finding, `Change to "${fix.text}"`, edit), isPreferred: true };
  });
  const silencing = touched[0] && silence(cursor, touched[0]);
  return silencing ? [...mendings, action(touched[0], 'Ignore the findings on this line', silencing)] : mendings;
}

/** The comment goes on a line of its own, which a line that starts inside a tag has no room for. */
function silence({ checker, file, text }: Cursor, { line = 1 }: Finding): TextEdit | undefined {
  const start = checker.linesOf(file).offsetAt(line, 1);
  const place = isMarkupFile(file) ? placeAt(text, start) : undefined;
  if (place?.markup.kind !== 'text' || place.code) return undefined;
  const [indent] = /^[ \t]*/.exec(text.slice(start))!;
  return { range: toRange(checker, file, { start, end: start }), newText: `${indent}<!-- check-ignore -->\n` };
}

function toDiagnostic({ checker, file }: Cursor, finding: Finding): Diagnostic {
  // What keeps the whole app from being checked, such as a broken tsconfig.json, shows in each open file.
  const isOwn = fullPath(checker.project.root, finding.file) === file;
  const place = [finding.file, finding.line].filter(Boolean).join(':');
  return {
    range: toRange(checker, file, (isOwn && finding.range) || START),
    message: isOwn ? finding.message : `${place} ${finding.message}`,
    severity: finding.severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code: finding.code,
    source: 'southpaw',
  };
}
