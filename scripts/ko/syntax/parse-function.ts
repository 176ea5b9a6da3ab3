import { eat, expect, fail, literal, nested, next, node, onNewLine, token } from './cursor';
import { ASSIGNMENT, expression, expressionUntil, identifier, list } from './parse';
import type { Node } from './tree';

/** Where declarations go: the names of the function being parsed, and the names and statements of its current block. */
let functionNames: string[];
let blockNames: string[];
let blockItems: Node[];

/** Refuses what cannot be assigned to. With `names`, the target is a declaration and adds its variables to them. */
export function checkTarget(target: Node, allowsPattern?: boolean, names?: string[]): Node {
  if (target.type === 'name') {
    names?.push(target.name);
  } else if (allowsPattern && (target.type === 'array' || target.type === 'object')) {
    for (const item of target.items) {
      const part = item.type === 'property' || (item.type === 'spread' && target.type === 'array') ? item.right : item;
      checkTarget(part.type === 'assign' ? part.left : part, true, names);
    }
  } else if (names || target.type !== 'member') {
    fail('Cannot assign to this', target.start);
  }
  return target;
}

/** Parses a function from its parameters on, or an arrow function from its body on. */
export function parseFunction(start: number, name?: string, arrowParameters?: Node[]): Node {
  const arrow = !!arrowParameters;
  const names = arrow ? [] : ['this', 'arguments'];
  const left = checkTarget(node('array', start, { items: arrowParameters ?? (expect('('), list(')')) }), true, names);
  const outerNames = functionNames;
  functionNames = names;
  const body =
    token.text === '{' ? statement()
    : arrow ? node('jump', token.start, { operator: 'return', right: expression(ASSIGNMENT) })
    : fail();
  functionNames = outerNames;
  return node('function', start, { name, arrow, names, left, body });
}

/** Makes a block of the statements that `fill` adds to it. */
function block(start: number, fill: (items: Node[]) => void): Node {
  const outer = [blockNames, blockItems] as const;
  const names = (blockNames = []);
  const items = (blockItems = []);
  fill(items);
  [blockNames, blockItems] = outer;
  return node('block', start, { names, items });
}

const discard = (right: Node): Node => node('unary', right.start, { operator: 'void', right });
const condition = (): Node => (expect('('), expressionUntil(')'));
const atStatementEnd = (): boolean => token.text === ';' || token.text === '}' || onNewLine();

function statement(): Node {
  return nested((start) => {
    if (eat(';')) return literal();
    if (eat('{')) {
      return block(start, (items) => {
        while (!eat('}')) items.push(statement());
      });
    }
    if (eat('if')) {
      return node('conditional', start, { test: condition(), left: statement(), right: eat('else') ? statement() : literal() });
    }
    if (eat('function')) {
      const left = checkTarget(identifier(), false, functionNames);
      blockItems.unshift(discard(node('assign', start, { operator: '', left, right: parseFunction(start) })));
      return literal();
    }
    if (/^(for|while|do)$/.test(token.text)) return block(start, (items) => items.push(loop(start, items)));

    let result = literal();
    if (/^(return|throw|break|continue)$/.test(token.text)) {
      const operator = next();
      // Labels are left to the browser.
      const hasValue = /^[rt]/.test(operator) && !atStatementEnd();
      result = node('jump', start, { operator, right: hasValue ? expression() : result });
    } else {
      result = discard(declarations());
    }
    if (!atStatementEnd()) fail();
    eat(';');
    return result;
  });
}

/** Parses an expression, or `var`, `let` or `const` declarations, which become a sequence of assignments. */
function declarations(): Node {
  const names = eat('var') ? functionNames : (eat('let') || eat('const')) && blockNames;
  const result = expression();
  const declare = (part: Node): void => {
    checkTarget(part.type === 'assign' || isForIn(part) ? part.left : part, true, names as string[]);
  };
  if (names) {
    let rest = result;
    for (; rest.type === 'binary' && rest.operator === ','; rest = rest.left) declare(rest.right);
    declare(rest);
  }
  return result;
}

/** The head of `for (key in object)` parses as an `in` expression. */
const isForIn = (head: Node): head is Node<'binary'> & { operator: 'in' } => head.type === 'binary' && head.operator === 'in';

function loop(start: number, items: Node[]): Node {
  let test = literal(true);
  let update = test;
  let body: Node | undefined;
  if (eat('do')) body = statement();
  if (!body && eat('for')) {
    expect('(');
    const head = token.text === ';' ? test : declarations();
    if (isForIn(head) && eat(')')) return each(start, 'in', head.left, head.right);
    if (eat('of')) return each(start, 'of', head, expressionUntil(')'));
    items.push(discard(head));
    expect(';');
    if (!eat(';')) test = expressionUntil(';');
    if (!eat(')')) update = expressionUntil(')');
  } else {
    expect('while');
    test = condition();
    if (body) eat(';');
  }
  return node('loop', start, { test, update, bodyFirst: !!body, body: body ?? statement() });
}

const each = (start: number, operator: string, left: Node, right: Node): Node =>
  node('each', start, { operator, left: checkTarget(left, true), right, body: statement() });
