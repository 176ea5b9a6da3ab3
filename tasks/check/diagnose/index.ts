import ts from 'typescript';
import type { App } from '../facts/app';
import type { Fault } from '../findings';
import type { Mark, Translation } from '../translate/code';
import { explain, NO_SUCH_MEMBER } from './explain';
import { lostThis, unusedFunction, writeAsHandler } from './handlers';
import { isInexpressible } from './inexpressible';
import { runsWell } from './lax';
import { explainMismatch } from './mismatch';
import { misuse } from './misuse';
import { Module, type Verdict } from './module';
import { unwritable } from './two-way';

/** Each finds something that the compiler lets pass but no template means. */
const RULES = [misuse, unwritable, lostThis, unusedFunction, writeAsHandler];

/** What the types say about a translated template, at the places in the markup. */
export function diagnose(app: App, program: ts.Program, file: string, translation: Translation): Fault[] {
  const source = program.getSourceFile(file);
  if (!source || !translation.spans.length) return [];
  const diagnostics = program.getSemanticDiagnostics(source);
  const module = new Module(app, program, source, translation);
  const faults: Fault[] = [];
  const report = (around: Mark, { mark = around, ...rest }: Verdict): void =>
    void faults.push({ file: mark.file, start: mark.start, end: mark.end, ...rest });

  /** The expressions in which the compiler's own complaints only repeat one of ours. */
  const explained = new Set<ts.Node>();
  for (const node of module.expressions) {
    const mark = module.markOf(node)!;
    if (mark.isSilent || mark.taker) continue;
    const found = RULES.reduce<Verdict | undefined>((first, rule) => first ?? rule(module, node, mark), undefined);
    if (!found) continue;
    report(mark, found);
    explained.add(node.parent);
  }

  for (const diagnostic of diagnostics) {
    const { start = 0, length = 0 } = diagnostic;
    const node = module.nodeAround(start, start + length);
    const mark = module.markAround(node);
    if (!mark || mark.isSilent) continue;
    const isRepeat = NO_SUCH_MEMBER.has(diagnostic.code)
      ? explained.has(node.parent)
      : ts.findAncestor(node, (one) => explained.has(one));
    if (isRepeat) continue;
    if (isInexpressible(module, diagnostic, node) || runsWell(module, diagnostic, node)) continue;
    const found = explainMismatch(module, diagnostic, mark, node) ?? explain(module, diagnostic, mark, node);
    if (found) report(mark, found);
  }
  return faults;
}
