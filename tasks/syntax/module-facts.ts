import type { AnyNode, Program } from 'acorn';
import { ancestor } from 'acorn-walk';
import { declaredBy, isEmpty, keyOf, stringOf } from './tree';

/** What is read of a module: nothing named is all of it, then an export, then a member of that export. */
export type Use = [name?: string, member?: string];

export interface Export {
  /** `*` for `export * from`. */
  name: string;
  /** The specifier that it is passed on from, and what is taken of that module. */
  from?: [specifier: string, name?: string];
}

export interface ModuleFacts {
  /** The specifiers of its `import` and `export from` declarations, and the fixed ones of `import()`. */
  imports: string[];
  /** What it reads of each of those. */
  uses: Array<[specifier: string, ...use: Use]>;
  exports: Export[];
}

type Origin = NonNullable<Export['from']>;

/** The facts of a script that lie in the syntax of ES modules. */
export function moduleFacts(program: Program): ModuleFacts {
  const facts: ModuleFacts = { imports: [], uses: [], exports: [] };
  const imported = new Map<string, Origin>();
  const nameOf = (node: AnyNode): string => (node.type === 'Identifier' ? node.name : stringOf(node)!);

  for (const node of program.body) {
    const specifier = 'source' in node && stringOf(node.source);
    if (specifier) facts.imports.push(specifier);
    if (node.type !== 'ImportDeclaration' || !specifier) continue;
    // It is wanted for all that it does.
    if (!node.specifiers.length && !isEmpty(node)) facts.uses.push([specifier]);
    for (const each of node.specifiers) {
      const name = each.type === 'ImportSpecifier' ? nameOf(each.imported) : 'default';
      imported.set(each.local.name, each.type === 'ImportNamespaceSpecifier' ? [specifier] : [specifier, name]);
    }
  }

  for (const node of program.body) {
    const specifier = 'source' in node && stringOf(node.source);
    if (node.type === 'ExportDefaultDeclaration') facts.exports.push({ name: 'default' });
    if (node.type === 'ExportAllDeclaration')
      facts.exports.push({ name: node.exported ? nameOf(node.exported) : '*', from: [specifier || ''] });
    if (node.type !== 'ExportNamedDeclaration') continue;
    for (const name of declaredBy(node.declaration)) facts.exports.push({ name });
    for (const { local, exported } of node.specifiers) {
      const from: Origin | undefined = specifier ? [specifier, nameOf(local)] : imported.get(nameOf(local));
      facts.exports.push({ name: nameOf(exported), ...(from && { from }) });
    }
  }
  for (const { from } of facts.exports) if (from) facts.uses.push(from);

  ancestor(program, {
    // A variable that hides an import counts too, which can only add to what is used.
    Identifier({ name }, _, ancestors) {
      const origin = imported.get(name);
      if (origin) facts.uses.push([...origin, ...membersRead(ancestors as AnyNode[])].slice(0, 3) as Origin);
    },
    ImportExpression({ source }, _, ancestors) {
      const specifier = stringOf(source);
      if (!specifier) return;
      facts.imports.push(specifier);
      facts.uses.push(
        ...(namesTaken(ancestors as AnyNode[])?.map((name): Origin => [specifier, name]) ?? [[specifier]]),
      );
    },
  });
  const uses = new Map(facts.uses.map((use) => [JSON.stringify(use), use]));
  return { ...facts, imports: [...new Set(facts.imports)], uses: [...uses.values()] };
}

export const hasDefaultExport = (facts: ModuleFacts | undefined): boolean =>
  Boolean(facts?.exports.some(({ name }) => name === 'default'));

/** For the `a` of `a.b.c`, gives `b` and `c`. */
function membersRead(ancestors: AnyNode[]): string[] {
  const [node, parent] = [ancestors.at(-1), ancestors.at(-2)!];
  const key = parent.type === 'MemberExpression' && parent.object === node && keyOf(parent);
  return key ? [key, ...membersRead(ancestors.slice(0, -1))] : [];
}

/** The names in `const { a } = await import()` and `import().then(({ a }) => ...)`. Nothing if more may be read. */
function namesTaken(ancestors: AnyNode[]): string[] | undefined {
  const [outer, parent] = ancestors.slice(-3);
  const [callback] = keyOf(parent) === 'then' && outer.type === 'CallExpression' ? outer.arguments : [];
  const awaited = parent.type === 'AwaitExpression' && outer.type === 'VariableDeclarator' ? outer.id : undefined;
  const pattern = callback?.type === 'ArrowFunctionExpression' ? callback.params[0] : awaited;
  const names = pattern?.type === 'ObjectPattern' ? pattern.properties.map(keyOf) : [undefined];
  return names.every((name) => name !== undefined) ? names : undefined;
}
