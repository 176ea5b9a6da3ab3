import { type AnyNode, type ArrayExpression, type CallExpression, parse, type Program } from 'acorn';
import { ancestor, simple } from 'acorn-walk';

/** A script's facts are often read just before it is edited, which needs the same tree. */
let last: { code: string; program: Program } | undefined;

/** Parses JavaScript as a script if it can be one, else as a module. Nothing if it is neither. */
export function parseJavaScript(code: string): Program | undefined {
  if (last?.code === code) return last.program;
  for (const sourceType of ['script', 'module'] as const) {
    try {
      last = { code, program: parse(code, { ecmaVersion: 'latest', sourceType }) };
      return last.program;
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
  }
  return undefined;
}

export const isNamed = (node: AnyNode | null | undefined, name: string): boolean =>
  node?.type === 'Identifier' && node.name === name;

export const isFunction = ({ type }: AnyNode): boolean => type.includes('Function');

export const isImportOrExport = ({ type }: AnyNode): boolean => /^(Import|Export)\w*Declaration$/.test(type);

/** `export {}`, and the `import {} from` that is left of an import of types. */
export const isEmpty = (node: AnyNode): boolean =>
  (node.type === 'ExportNamedDeclaration' && !node.declaration && !node.specifiers.length) ||
  (node.type === 'ImportDeclaration' && !node.specifiers.length && node.source.start - node.start > 'import '.length);

/** The fixed name of a member that is read, or of an object's property. */
export function keyOf(node: AnyNode): string | undefined {
  if (node.type !== 'MemberExpression' && node.type !== 'Property') return undefined;
  const key = node.type === 'Property' ? node.key : node.property;
  return key.type === 'Identifier' && !node.computed ? key.name : stringOf(key);
}

/** Whether the node reads `object.property`, with any property if none is given. */
export const isMember = (node: AnyNode, object: string, property?: string): boolean =>
  node.type === 'MemberExpression' && isNamed(node.object, object) && (!property || keyOf(node) === property);

/** The value of a string in any kind of quotes. */
export function stringOf(node: AnyNode | null | undefined): string | undefined {
  if (node?.type === 'TemplateLiteral' && !node.expressions.length) return node.quasis[0].value.cooked ?? undefined;
  return node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}

export const stringsOf = (list: ArrayExpression | undefined): string[] =>
  list?.elements.flatMap((node) => stringOf(node) ?? []) ?? [];

/** The fixed text at one end of a template or a concatenation. */
export function edgeOf(node: AnyNode | undefined, side: 'left' | 'right'): string {
  if (node?.type === 'BinaryExpression' && node.operator === '+') return edgeOf(node[side], side);
  if (node?.type === 'TemplateLiteral') return node.quasis.at(side === 'left' ? 0 : -1)!.value.cooked ?? '';
  return stringOf(node) ?? '';
}

/** The list of ids in a call of `define` or `require`. */
export const listOf = (call: CallExpression): ArrayExpression | undefined =>
  call.arguments.slice(0, 2).find((node) => node.type === 'ArrayExpression');

/** What the factory in a call of `define` calls its `require`. */
export function requireNameIn(call: CallExpression): string | undefined {
  const factory = call.arguments.at(-1)!;
  const place = listOf(call)?.elements.findIndex((node) => stringOf(node) === 'require') ?? 0;
  const parameter = 'params' in factory ? factory.params[place] : undefined;
  return parameter?.type === 'Identifier' ? parameter.name : undefined;
}

/** The variables that a statement declares. */
export function declaredBy(node: AnyNode | null | undefined): string[] {
  if (node?.type === 'FunctionDeclaration' || node?.type === 'ClassDeclaration') return node.id ? [node.id.name] : [];
  if (node?.type === 'ImportDeclaration') return node.specifiers.map(({ local }) => local.name);
  return node?.type === 'VariableDeclaration' ? node.declarations.flatMap(({ id }) => namesIn(id)) : [];
}

function namesIn(pattern: AnyNode | null): string[] {
  if (pattern?.type === 'ObjectPattern') return pattern.properties.flatMap(namesIn);
  if (pattern?.type === 'ArrayPattern') return pattern.elements.flatMap(namesIn);
  if (pattern?.type === 'Property') return namesIn(pattern.value);
  if (pattern?.type === 'AssignmentPattern') return namesIn(pattern.left);
  if (pattern?.type === 'RestElement') return namesIn(pattern.argument);
  return pattern?.type === 'Identifier' ? [pattern.name] : [];
}

/** The calls of the global `name`, also through a parameter of that name, as UMD wrappers pass it on. */
export function globalCalls(root: AnyNode, name: string): CallExpression[] {
  const owners = new Set<AnyNode>();
  const calls: Array<{ call: CallExpression; scopes: AnyNode[] }> = [];
  const scopesOf = (ancestors: AnyNode[]): AnyNode[] =>
    ancestors.slice(0, -1).filter((node) => isFunction(node) || node.type === 'Program');
  ancestor(root, {
    CallExpression(call, _, ancestors) {
      if (isNamed(call.callee, name)) calls.push({ call, scopes: scopesOf(ancestors as AnyNode[]) });
    },
    FunctionDeclaration({ id }, _, ancestors) {
      if (isNamed(id, name)) owners.add(scopesOf(ancestors as AnyNode[]).at(-1)!);
    },
    VariableDeclaration({ kind, declarations }, _, ancestors) {
      const scope = scopesOf(ancestors as AnyNode[]).at(-1)!;
      // A `var` at the top of a script is the global itself.
      const isGlobal = kind === 'var' && scope.type === 'Program' && scope.sourceType === 'script';
      if (!isGlobal && declarations.some(({ id }) => isNamed(id, name))) owners.add(scope);
    },
    ImportDeclaration({ specifiers }) {
      if (specifiers.some(({ local }) => isNamed(local, name))) owners.add(root);
    },
  });
  return calls.filter(({ scopes }) => !scopes.some((scope) => owners.has(scope))).map(({ call }) => call);
}

/** Whether the top level writes to `module.exports` or `exports` with no test before it, as only CommonJS can. */
export function writesExports({ body }: Program): boolean {
  const isExports = (node: AnyNode): boolean =>
    isNamed(node, 'exports') ||
    isMember(node, 'module', 'exports') ||
    (node.type === 'MemberExpression' && isExports(node.object));
  const writes = (node: AnyNode): boolean => {
    if (node.type === 'SequenceExpression') return node.expressions.some(writes);
    if (node.type === 'AssignmentExpression') return isExports(node.left) || writes(node.right);
    const isDefinition = node.type === 'CallExpression' && isMember(node.callee, 'Object', 'defineProperty');
    return isDefinition && isNamed(node.arguments[0], 'exports');
  };
  const declaresOwn = body.flatMap(declaredBy).some((name) => name === 'exports' || name === 'module');
  return !declaresOwn && body.some((node) => node.type === 'ExpressionStatement' && writes(node.expression));
}

/** The names of the members that are read from the variable `name`. */
export function membersOf(program: Program, name: string): Set<string> {
  const members = new Set<string>();
  simple(program, {
    MemberExpression(node) {
      const member = isNamed(node.object, name) && keyOf(node);
      if (member) members.add(member);
    },
  });
  return members;
}

export const requiredBy = (call: CallExpression): string | undefined =>
  call.arguments.length === 1 ? stringOf(call.arguments[0]) : undefined;

/** Whether the call is the whole value of a top-level variable, which is what `import x = require()` becomes. */
export function isTopLevel({ body }: Program, call: CallExpression): boolean {
  return body
    .map((node) => (node.type === 'ExportNamedDeclaration' ? node.declaration : node))
    .some((node) => node?.type === 'VariableDeclaration' && node.declarations.some(({ init }) => init === call));
}
