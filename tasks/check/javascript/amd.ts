import ts from 'typescript';
import { bare, blank, lastName, stringIn } from '../literals';

/** The variable that takes the place of a factory's `return`. With `var` and `=` it has to be as long as that word. */
export const EXPORTED = 'ǃ';

const DECLARE_EXPORTED = `var ${EXPORTED}=`;
const SPECIAL_IDS = ['require', 'exports', 'module'];

type Factory = ts.FunctionExpression | ts.ArrowFunction;

const isFactory = (node: ts.Node): node is Factory => ts.isFunctionExpression(node) || ts.isArrowFunction(node);

export const isAmdCall = (node: ts.Node): node is ts.CallExpression =>
  ts.isCallExpression(node) && /^(define|require|requirejs)$/.test(lastName(node.expression) ?? '');

/** The dependencies of a call to `define` or `require`, as the CommonJS statements that the compiler reads as imports. */
export function importsOf(call: ts.CallExpression): string {
  const parameters = call.arguments.map(bare).find(isFactory)?.parameters ?? [];
  const list = call.arguments.find(ts.isArrayLiteralExpression)?.elements ?? [];
  const statements = list.map((element, index) => {
    const id = stringIn(element);
    if (id && SPECIAL_IDS.includes(id)) return '';
    const value = id ? `require(${JSON.stringify(id)})` : element.getText();
    return parameters[index] && id ? `var ${parameters[index].name.getText()} = ${value};\n` : `[${value}];\n`;
  });
  return statements.join('');
}

/**
 * A script that is one call to `define`, written as a CommonJS module: the factory's body is left at the top of the
 * file, and the imports follow it. Every name keeps its offset. Undefined for any other script.
 */
export function asCommonJs(source: ts.SourceFile): string | undefined {
  const calls = source.statements
    .flatMap((one) => (ts.isExpressionStatement(one) ? one.expression : []))
    .filter(isAmdCall);
  const [call, another] = calls.filter(({ expression }) => lastName(expression) === 'define');
  const last = call?.arguments.length && !another ? bare(call.arguments.at(-1)!) : undefined;
  if (!last || !(isFactory(last) || ts.isObjectLiteralExpression(last))) return undefined;

  const { text } = source;
  const body = isFactory(last) ? last.body : last;
  const returned = ts.isBlock(body) ? body.statements.find(ts.isReturnStatement) : undefined;
  const [start, end] = ts.isBlock(body) ? [body.getStart() + 1, body.end - 1] : [body.getStart(), body.end];
  const unwrapped =
    text.slice(0, call.getStart()) +
    blank(text.slice(call.getStart(), start)) +
    text.slice(start, end) +
    blank(text.slice(end, call.end)) +
    text.slice(call.end);

  // Requiring anything makes the file a module, whose names are its own.
  const tail = `\n;${importsOf(call)}require("knockout");\n`;
  const exportedAt = ts.isBlock(body) ? returned?.expression && returned.getStart() : call.getStart();
  if (exportedAt === undefined) return unwrapped + tail;
  const rest = unwrapped.slice(exportedAt + DECLARE_EXPORTED.length);
  return `${unwrapped.slice(0, exportedAt)}${DECLARE_EXPORTED}${rest}${tail}module.exports = ${EXPORTED};\n`;
}
