import type ts from 'typescript';
import type { Findings } from '../findings';
import type { Translation } from '../translate/code';
import { explain } from './explain';
import { explainMismatch } from './mismatch';
import { findMisuses } from './misuse';
import { Translated } from './translated';

/** Reports what the types say about a translated template, at its places in the markup. */
export function diagnose(program: ts.Program, file: string, translation: Translation, findings: Findings): void {
  const source = program.getSourceFile(file)!;
  const diagnostics = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
  const translated = new Translated(program.getTypeChecker(), source, translation);

  const misuses = findMisuses(translated);
  for (const { offset, message } of misuses) findings.report(offset, message);

  for (const diagnostic of diagnostics) {
    const { start = 0, length = 0 } = diagnostic;
    const end = start + length;
    const mark = translated.markAround(start, end);
    if (!mark || misuses.some(({ within }) => within.getStart() <= start && end <= within.end)) continue;
    const node = translated.nodeAround(start, end);
    const mismatch = explainMismatch(translated, diagnostic, mark, node);
    const message = mismatch?.message ?? explain(translated, diagnostic, mark, node);
    if (message) findings.report((mismatch ?? mark).offset, message);
  }
}
