import ts from 'typescript';
import type { App } from '../facts/app';
import type { Code, Fault, Location } from '../findings';
import { FILLER } from '../markup/server-code';
import type { Mark, Translation } from '../translate/code';
import { explain } from './explain';
import { lostThis, unusedFunction, writeAsHandler } from './handlers';
import { isInexpressible } from './inexpressible';
import { runsWell } from './lax';
import { explainMismatch } from './mismatch';
import { isReadAsOptional, missingMember, probableTypo } from './missing-member';
import { misuse } from './misuse';
import { Module, type Verdict } from './module';
import { unwritable } from './two-way';

/** Each finds something that the compiler lets pass but no template means. */
const RULES = [misuse, unwritable, lostThis, unusedFunction, writeAsHandler];
const NO_SUCH_MEMBER = new Set([2339, 2551, 2576]);
/** What inferred types are too narrow to decide: `ko.observable(null)` may well hold a list later. */
const NEED_DECLARED_TYPES: Code[] = ['wrong-type', 'maybe-missing'];

export interface BindingCounts {
  /** The bindings, params and `{{ }}` that read a name. */
  total: number;
  /** Those in which a type was known for the owner of every name. */
  typed: number;
}

/** What the types say about translated templates, at the places in the markup. */
export class Diagnosis {
  private readonly found: Fault[] = [];
  /** Faults that stand only if no other use of the same markup has the member. */
  private readonly optional: Fault[] = [];
  /** Faults that no type confirms. Where markup is also checked with a type, that finding is the better one. */
  private readonly probable: Fault[] = [];
  /** The places of the names that some type has. */
  private readonly resolved = new Set<string>();
  /** For each binding that reads a name, by its place: whether a type was there to check all its names against. */
  private readonly bindings = new Map<string, boolean>();

  constructor(
    private readonly app: App,
    private readonly program: ts.Program,
  ) {}

  get faults(): Fault[] {
    return [...this.found, ...this.optional.filter((fault) => !this.resolved.has(keyOf(fault))), ...this.probable];
  }

  get counts(): BindingCounts {
    return { total: this.bindings.size, typed: [...this.bindings.values()].filter(Boolean).length };
  }

  add(file: string, translation: Translation): void {
    const source = this.program.getSourceFile(file);
    if (!source || !translation.spans.length) return;
    const diagnostics = this.program.getSemanticDiagnostics(source);
    const module = new Module(this.app, this.program, source, translation);
    const explained = this.applyRules(module);
    const refused = new Set<ts.Node>();
    for (const diagnostic of diagnostics) {
      const { start = 0, length = 0, code } = diagnostic;
      const node = module.nodeAround(start, start + length);
      const mark = module.markAround(node);
      if (!mark || mark.isSilent || isInexpressible(module, diagnostic, node)) continue;
      if (NO_SUCH_MEMBER.has(code) && ts.isPropertyAccessExpression(node.parent)) {
        refused.add(node.parent);
      } else if (!ts.findAncestor(node, (one) => explained.has(one)) && !runsWell(module, diagnostic, node)) {
        const found = explainMismatch(module, diagnostic, mark, node) ?? explain(module, diagnostic, mark, node);
        if (found && !isGuess(module, node, found)) this.found.push(toFault(mark, found));
      }
    }
    this.checkNames(module, refused, explained);
  }

  /** Gives the expressions in which the compiler's own complaints would only repeat one of these. */
  private applyRules(module: Module): Set<ts.Node> {
    const explained = new Set<ts.Node>();
    for (const node of module.expressions) {
      const mark = module.markOf(node)!;
      if (mark.isSilent || mark.taker) continue;
      const found = RULES.reduce<Verdict | undefined>((first, rule) => first ?? rule(module, node, mark), undefined);
      if (!found || isGuess(module, node, found)) continue;
      this.found.push(toFault(mark, found));
      explained.add(node.parent);
    }
    return explained;
  }

  /** @param refused The members that the compiler does not find. */
  private checkNames(module: Module, refused: Set<ts.Node>, explained: Set<ts.Node>): void {
    const values = new Map<Mark, boolean>();
    for (const access of module.expressions.filter(ts.isPropertyAccessExpression)) {
      const mark = module.markOf(access.name) ?? module.markOf(access)!;
      const name = access.name.text;
      // The rest, such as `$parentContext.$index`, is no member of anything in the translation.
      if (mark.isSilent || mark.text !== name || access.expression.getText() === '_$' || name.includes(FILLER))
        continue;
      const isKnown = explained.has(access) || (!refused.has(access) && module.hasMember(access));
      const sure = isKnown ? undefined : missingMember(module, access, mark, refused.has(access));
      const typo = isKnown || sure ? undefined : probableTypo(module, access, mark);
      if (isKnown) this.resolved.add(keyOf(mark));
      if (sure) (isReadAsOptional(module, access) ? this.optional : this.found).push(toFault(mark, sure));
      if (typo) this.probable.push(toFault(mark, typo));
      const value = module.valueAround(access);
      if (value) values.set(value, (values.get(value) ?? true) && (isKnown || !!sure));
    }
    for (const [value, isTyped] of values) this.bindings.set(keyOf(value), this.bindings.get(keyOf(value)) || isTyped);
  }
}

const keyOf = ({ file, start }: Location): string => `${start} ${file}`;

const toFault = (around: Mark, { mark: { file, start, end } = around, ...rest }: Verdict): Fault => ({
  file,
  start,
  end,
  ...rest,
});

function isGuess(module: Module, node: ts.Node, { code }: Verdict): boolean {
  const statement = ts.findAncestor(node, (one) => ts.isStatement(one) && !module.markAround(one));
  return NEED_DECLARED_TYPES.includes(code) && module.isInferred(statement ?? node);
}
