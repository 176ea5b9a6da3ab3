import { eat, expect, fail, literal, nested, next, node, onNewLine, token } from './cursor';
import { ASSIGNMENT, expression, list, target, until, withParts, word } from './parse';
import type { Node } from './tree';

/** Where declarations go: `var` to the function being parsed, the others to its current block. */
let functionVariables: string[];
let blockVariables: string[];
let blockStatements: Node[];

const nameOf = (candidate: Node): string => (candidate.type === 'name' ? candidate.value : fail());

/** Parses a function from its parameters on, or an arrow function from its arrow on. */
export function parseFunction(name?: string, arrowParameters?: Node[]): Node {
  const parameters = (arrowParameters ?? (expect('('), list(')'))).map(nameOf);
  const isArrow = !!arrowParameters && eat('=>');
  const outerVariables = functionVariables;
  const variables = (functionVariables = [...parameters]);
  const body = token.text === '{' ? statement() : isArrow ? node('jump', 'return', expression(ASSIGNMENT)) : fail();
  functionVariables = outerVariables;
  return node('function', { name, isArrow, parameters, variables }, body);
}

/** Makes a block of the statements that `fill` adds to it. */
function block(fill: (statements: Node[]) => void): Node {
  const outer = [blockVariables, blockStatements] as const;
  const variables = (blockVariables = []);
  const statements = (blockStatements = []);
  fill(statements);
  [blockVariables, blockStatements] = outer;
  return withParts(node('block', variables), statements);
}

const discard = (operand: Node): Node => node('operation', 'void', operand);
const condition = (): Node => (expect('('), until(')'));
const atStatementEnd = (): boolean => /^[;}]/.test(token.text) || onNewLine();

const statement = (): Node =>
  nested(() => {
    if (eat(';')) return literal();
    if (eat('{')) {
      return block((statements) => {
        while (!eat('}')) statements.push(statement());
      });
    }
    if (eat('if')) return node('conditional', null, condition(), statement(), eat('else') ? statement() : literal());
    if (eat('function')) {
      functionVariables.push(token.text);
      blockStatements.unshift(discard(node('assign', '', node('name', word()), parseFunction())));
      return literal();
    }
    if (/^(for|while|do)$/.test(token.text)) return block((statements) => statements.push(loop(statements)));
    const result = /^(break|continue)$/.test(token.text)
      ? node('jump', next(), literal())
      : /^(return|throw)$/.test(token.text)
        ? node('jump', next(), atStatementEnd() ? literal() : expression())
        : discard(declarations());
    if (!atStatementEnd()) fail();
    eat(';');
    return result;
  });

/** Parses an expression, or `var`, `let` or `const` declarations, which read as a sequence of assignments. */
function declarations(): Node {
  const variables = eat('var') ? functionVariables : (eat('let') || eat('const')) && blockVariables;
  const result = expression();
  const declare = (part: Node): unknown =>
    part.type === 'logical' ? part.parts.map(declare) : (variables as string[]).push(nameOf(part.parts[0] ?? part));
  if (variables) declare(result);
  return result;
}

function loop(statements: Node[]): Node {
  let test = literal(true);
  let update = test;
  const firstBody = eat('do') && statement();
  if (!firstBody && eat('for')) {
    expect('(');
    const head = token.text === ';' ? test : declarations();
    // The head of `for (key in object)` has parsed as an `in` operation.
    if (head.type === 'operation' && head.value === 'in' && eat(')')) {
      return node('each', null, target(head.parts[0]), node('operation', 'keys', head.parts[1]), statement());
    }
    if (eat('of')) return node('each', null, target(head), until(')'), statement());
    statements.push(discard(head));
    expect(';');
    if (!eat(';')) test = until(';');
    if (!eat(')')) update = until(')');
  } else {
    expect('while');
    test = condition();
    if (firstBody) eat(';');
  }
  return node('loop', !!firstBody, test, update, firstBody || statement());
}
