import { type AnyNode, type CallExpression, parse, type Program } from 'acorn';
import { ancestor, simple } from 'acorn-walk';

/** Parses JavaScript as a script if it can be one, else as a module. Nothing if it is neither. */
export function parseJavaScript(code: string): Program | undefined {
  for (const sourceType of ['script', 'module'] as const) {
    try {
      return parse(code, { ecmaVersion: 'latest', sourceType });
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
  }
  return undefined;
}

export const isNamed = (node: AnyNode | null | undefined, name: string): boolean =>
  node?.type === 'Identifier' && node.name === name;

/** Whether the node reads `object.property`, with any property if none is given. */
export const isMember = (node: AnyNode, object: string, property?: string): boolean =>
  node.type === 'MemberExpression' && isNamed(node.object, object) && (!property || isNamed(node.property, property));

/** The value of a string in any kind of quotes. */
export function stringOf(node: AnyNode | null | undefined): string | undefined {
  if (node?.type === 'TemplateLiteral' && !node.expressions.length) return node.quasis[0].value.cooked ?? undefined;
  return node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}

/** The calls of the global `name`, also through a parameter of that name, as UMD wrappers pass it on. */
export function globalCalls(root: AnyNode, name: string): CallExpression[] {
  const owners = new Set<AnyNode>();
  const calls: Array<{ call: CallExpression; scopes: AnyNode[] }> = [];
  const scopesOf = (ancestors: AnyNode[]): AnyNode[] =>
    ancestors.slice(0, -1).filter(({ type }) => /Function|Program/.test(type));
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
  const declaresOwn = body.some(
    (node) =>
      node.type === 'VariableDeclaration' &&
      node.declarations.some(({ id }) => isNamed(id, 'exports') || isNamed(id, 'module')),
  );
  return !declaresOwn && body.some((node) => node.type === 'ExpressionStatement' && writes(node.expression));
}

/** The names of the members that are read from the variable `name`. */
export function membersOf(program: Program, name: string): Set<string> {
  const members = new Set<string>();
  simple(program, {
    MemberExpression({ object, property, computed }) {
      const member = property.type === 'Identifier' && !computed ? property.name : stringOf(property);
      if (member && isNamed(object, name)) members.add(member);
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
