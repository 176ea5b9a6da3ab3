import type { AnyNode, BlockStatement, CallExpression, ExpressionStatement, FunctionExpression } from 'acorn';
import MagicString from 'magic-string';
import type { Compiled } from '../syntax/strip';
import { declaredBy, parseJavaScript, stringOf } from '../syntax/tree';

/** A statement to put after a module's own. What follows it in Rollup's output sets the exports. */
export const endMark = '"end of the module";';

/** Makes a factory of a generator. The loader may call `link` first, and plain RequireJS need not. */
const twoSteps = `((steps) => {
  const link = (values) => void steps.next(values);
  link();
  return Object.assign((...values) => { link(values); link(); }, { link });
})`;

/**
 * Rollup's AMD sets the exports last, where in a cycle of imports the other modules have run already. JavaScript has
 * functions and re-exports there from the start, and any other export from its declaration. So this splits the
 * factory: a first step takes the imports as they are so far and sets what it can, and the second runs the module.
 *
 * @param names What it exports.
 */
export function hoistExports(code: string, names: string[]): Required<Compiled> {
  const call = (parseJavaScript(code)!.body[0] as ExpressionStatement).expression as CallExpression;
  const factory = call.arguments.at(-1) as FunctionExpression;
  const [strict, ...statements] = (factory.body as BlockStatement).body;
  const textOf = ({ start, end }: AnyNode): string => code.slice(start, end);
  const end = statements.findLastIndex((node) => textOf(node) === endMark);
  const start = statements.findIndex((node) => !isInterop(node));
  const [interop, own, exporting] = [
    statements.slice(0, start),
    statements.slice(start, end),
    statements.slice(end + 1),
  ];

  const edits = new MagicString(code);
  const early: string[] = [];
  const variables = new Set(names.filter((name) => !name.startsWith('*')));
  for (const node of exporting) {
    const { expression } = node as Partial<ExpressionStatement>;
    const assigned = expression?.type === 'AssignmentExpression' ? textOf(expression.right) : undefined;
    const declaration = own.find((other) => declaredBy(other).includes(assigned!));
    const getter = expression?.type === 'CallExpression' ? stringOf(expression.arguments[1]) : undefined;
    if (getter) variables.delete(getter);
    if (declaration && declaration.type !== 'FunctionDeclaration') edits.appendLeft(declaration.end, textOf(node));
    // A getter cannot be defined twice.
    else early.push(getter ? `if (!Object.hasOwn(exports, ${JSON.stringify(getter)})) ${textOf(node)}` : textOf(node));
    if (!assigned) edits.remove(node.start, node.end);
  }
  for (const node of [...interop, statements[end]]) edits.remove(node.start, node.end);

  const linking = [
    `[${factory.params.map(textOf).join(', ')}] = __values;`,
    ...interop.map(textOf),
    // So that `export *` finds them.
    `for (const name of ${JSON.stringify([...variables])}) exports[name] ??= undefined;`,
    ...early,
  ];
  edits.appendLeft(strict.end, `\nfor (let __values; (__values = yield); ) {\n${linking.join('\n')}\n}`);
  edits.update(factory.start, factory.start + 'function'.length, `${twoSteps}((function*`);
  edits.appendLeft(factory.end, ')())');
  return { code: edits.toString(), map: edits.generateMap({ hires: 'boundary' }).toString() };
}

/** One of Rollup's helpers for default and namespace imports, or a call of one. */
function isInterop(node: AnyNode): boolean {
  const value = node.type === 'VariableDeclaration' ? node.declarations[0].init : undefined;
  const [name] = value?.type === 'CallExpression' && 'name' in value.callee ? [value.callee.name] : declaredBy(node);
  return Boolean(name?.startsWith('_interop'));
}
