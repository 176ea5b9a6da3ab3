import ts from 'typescript';
import { keyOf } from '../literals';
import { type Code, type Mark, plain, type Use } from './code';
import { isFreeName } from './names';
import { contextVariable, type Scope, UNTYPED, untypedScope } from './scope';
import type { Site } from './site';
import { placeOf, type Value, withoutParentheses } from './value';

const { AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken } = ts.SyntaxKind;

/** A member of the data, or of another constant, as translations write it. */
const MEMBER = /_\$\d+\.[\w$]+/g;
/** How many of the conditions around a function, from the innermost, may narrow the members that it reads. */
const MOST_GUARDS = 8;

interface Options {
  /** What the binding does with the value, or with parts of it. */
  uses?: ReadonlyMap<ts.Node, readonly Use[]>;
  isSilent?: boolean;
}

/**
 * Turns a binding's expression into TypeScript, where each bare name says whose it is.
 *
 * TypeScript narrows names but not calls, and templates rely on `user() && user().name`. So a call that is tested is
 * also kept in a constant, and from then on reads `(user(), constant)`: checked as the call, narrowed as the constant.
 */
class ExpressionTranslator {
  private readonly paths = new Map<ts.Node, string | undefined>();
  private readonly testedPaths = new Map<ts.Node, string | undefined>();

  constructor(
    private readonly site: Site,
    private readonly value: Value,
    private readonly options: Options = {},
  ) {}

  translate(node: ts.Node, isTested = false): Mark {
    const mark: Mark = {
      code: '',
      file: this.site.template.file,
      ...placeOf(this.value, node),
      text: node.getText(),
      scope: this.site.scope,
      uses: this.options.uses?.get(node),
      isSilent: this.options.isSilent,
    };
    if (ts.isPropertyAssignment(node)) this.site.app.spelling.declaredByTemplates.add(keyOf(node) ?? '');
    if (ts.isShorthandPropertyAssignment(node) && !node.objectAssignmentInitializer) {
      return { ...mark, code: [`${node.name.text}: `, { ...this.translate(node.name), isShorthand: true }] };
    }
    if (ts.isIdentifier(node) && !node.text) {
      // A name that is yet to be typed may come anywhere in the white space.
      const [gap] = /^\s*/.exec(node.getSourceFile().text.slice(node.end))!;
      mark.end = this.value.offsetOf(node.end + gap.length);
    }
    if (ts.isIdentifier(node) && isFreeName(node)) return { ...mark, code: this.resolve(node), isBare: true };
    const inContext = this.contextMember(node);
    if (inContext) return { ...mark, code: inContext };

    const code = this.translateParts(node, isTested);
    const constant = ts.isCallExpression(node) && !node.arguments.length && this.resultOf(node.expression, isTested);
    if (!constant) return { ...mark, code };
    if (!ts.isOptionalChain(node)) return { ...mark, code: ['(', code, `, ${constant})`] };
    // Parentheses would end the chain, so only its last step is narrowed.
    return { ...mark, code: ts.isOptionalChain(node.parent) ? code : ['(', code, ` && ${constant})`] };
  }

  /** The constant that holds what calling `callee` gives, if that has been tested. */
  resultOf(callee: ts.Expression, isTested: boolean): string | undefined {
    const path = this.pathOf(callee, isTested);
    return path && (isTested ? this.site.block.constant(`${path}!()`) : this.site.block.find(`${path}!()`));
  }

  /** The same code for every way to write one chain of names and calls without arguments. */
  pathOf(expression: ts.Expression, isTested: boolean): string | undefined {
    // Each call in a chain asks for the path of all before it.
    const known = isTested ? this.testedPaths : this.paths;
    if (!known.has(expression)) known.set(expression, this.findPath(withoutParentheses(expression), isTested));
    return known.get(expression);
  }

  private findPath(node: ts.Expression, isTested: boolean): string | undefined {
    const inContext = this.contextMember(node);
    if (inContext) return inContext;
    if (ts.isIdentifier(node)) return isFreeName(node) ? this.resolve(node) : undefined;
    if (ts.isCallExpression(node)) return node.arguments.length ? undefined : this.resultOf(node.expression, isTested);
    if (!ts.isPropertyAccessExpression(node)) return undefined;
    const owner = this.pathOf(node.expression, isTested);
    // What the compiler makes of a null owner here is not reported, and the call's type is right all the same.
    return owner && `${owner}.${node.name.text}`;
  }

  private translateParts(node: ts.Node, isTested: boolean): Code {
    const { text } = node.getSourceFile();
    const parts: Code[] = [];
    let position = node.getStart();
    node.forEachChild((child) => {
      const code = this.translate(child, isCondition(child) || (isTested && !ts.isFunctionLike(node)));
      const isBody = ts.isFunctionLike(node) && 'body' in node && child === node.body;
      parts.push(text.slice(position, child.getStart()), isBody ? this.guardBody(child, code) : code);
      position = child.end;
    });
    return [parts, text.slice(position, node.end)];
  }

  /** TypeScript forgets the `if`s around a function, but a handler runs only while its markup shows. */
  private guardBody(body: ts.Node, code: Mark): Code {
    // Constants stay narrowed, so only a condition on a member that the function reads is needed again.
    const members = new Set(this.site.guards.length ? plain(code).match(MEMBER) : []);
    const needed = this.site.guards.filter((guard) => guard.match(MEMBER)?.some((member) => members.has(member)));
    if (!needed.length) return code;
    const test = `(${needed.slice(-MOST_GUARDS).join(' && ')})`;
    const guard = { ...code, code: test, end: code.start, text: '', uses: undefined, isBare: false, isSilent: true };
    return ts.isBlock(body) ? ['{ if (!', guard, ') throw 0; ', code, ' }'] : [guard, ' ? ', code, ' : _$.unreachable'];
  }

  private resolve(identifier: ts.Identifier): string {
    const name = identifier.text;
    const { app, block, scope, element } = this.site;
    if (name === '$element' && element?.tag) return `(null! as _$.ElementOf<${JSON.stringify(element.tag)}>)`;
    const variable = contextVariable(scope, name);
    if (variable) return variable;
    // The browser's `event` is set only while a handler runs.
    const isEvent = name === 'event' && !!ts.findAncestor(identifier, ts.isFunctionLike);
    const global = isEvent ? UNTYPED : name && app.vocabulary.global(name);
    return `${global ? block.constant(`_$.ownerOf(${scope.data}, { ${name}: ${global} })`) : scope.data}.${name}`;
  }

  /** The code for `$parents[1]`, `$parentContext.$index` and the like. */
  private contextMember(node: ts.Node): string | undefined {
    if (ts.isPropertyAccessExpression(node)) {
      const scope = this.contextOf(node.expression);
      return scope && (contextVariable(scope, node.name.text) ?? UNTYPED);
    }
    if (!ts.isElementAccessExpression(node) || !ts.isIdentifier(node.expression) || node.expression.text !== '$parents')
      return undefined;
    let scope = ts.isNumericLiteral(node.argumentExpression) ? this.site.scope.parent : undefined;
    for (let steps = Number(node.argumentExpression.getText()); scope && steps > 0; steps--) scope = scope.parent;
    return scope?.data;
  }

  private contextOf(node: ts.Node): Scope | undefined {
    const isMember = ts.isPropertyAccessExpression(node);
    const from = isMember ? this.contextOf(node.expression) : this.site.scope;
    const name = isMember ? node.name.text : ts.isIdentifier(node) && node.text;
    return name === '$parentContext' ? from && (from.parent ?? untypedScope) : name === '$context' ? from : undefined;
  }
}

/** Whether an expression decides what runs next, as the `a` of `a ? b : c`, `a && b` and `if (a)` does. */
export function isCondition(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isConditionalExpression(parent)) return node === parent.condition;
  if (ts.isIfStatement(parent)) return node === parent.expression;
  const operator = ts.isBinaryExpression(parent) && node === parent.left && parent.operatorToken.kind;
  return operator === AmpersandAmpersandToken || operator === BarBarToken || operator === QuestionQuestionToken;
}

export function translateValue(site: Site, value: Value, options?: Options): Mark {
  return { ...new ExpressionTranslator(site, value, options).translate(value.node), isValue: true };
}

/** The value as code that is not checked, to take a type from. Bare paths stay paths, so that they can be narrowed. */
export function copyOf(site: Site, value: Value): string {
  const translator = new ExpressionTranslator(site, value);
  const isCall = ts.isCallExpression(value.node);
  return (!isCall && translator.pathOf(value.node, false)) || `(${plain(translator.translate(value.node))})`;
}

/** What holds when a binding that unwraps its value finds it true, and what holds when it finds it false. */
export function conditionsOf(site: Site, value: Value): [whenTrue: string, whenFalse: string] {
  const translator = new ExpressionTranslator(site, value);
  const test = (node: ts.Expression): string => `(${plain(translator.translate(node, true))})`;
  const conditions = (expression: ts.Expression): [string, string] => {
    const node = withoutParentheses(expression);
    if (ts.isBinaryExpression(node) && node.operatorToken.kind === AmpersandAmpersandToken) {
      return [`${test(node.left)} && ${conditions(node.right)[0]}`, `!${test(node)}`];
    }
    const code = plain(translator.translate(node, true));
    // If the value is not an observable, calling it is an error and the constant is untyped, which narrows nothing.
    const unwrapped = !ts.isCallExpression(node) && translator.resultOf(node, true);
    if (!unwrapped) return [`(${code})`, `!(${code})`];
    return [`${code} && ${unwrapped}`, `(typeof ${code} === 'function' || !${code}) && !${unwrapped}`];
  };
  return conditions(value.node);
}
