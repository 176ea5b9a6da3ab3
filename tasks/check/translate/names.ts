import ts from 'typescript';

/** The names that each function declares. */
const declared = new WeakMap<ts.Node, Set<string>>();

/** Whether an identifier is looked up in the binding context: it is no key or label, and no function declares it. */
export function isFreeName(identifier: ts.Identifier): boolean {
  const { parent, text } = identifier;
  const { name, label, propertyName } = parent as Partial<Record<'name' | 'label' | 'propertyName', ts.Node>>;
  const isKey = [name, label, propertyName].includes(identifier) && !ts.isShorthandPropertyAssignment(parent);
  if (isKey || text === 'undefined') return false;
  return !ts.findAncestor(parent, (node) => ts.isFunctionLike(node) && namesDeclaredBy(node).has(text));
}

function namesDeclaredBy(fn: ts.SignatureDeclaration): Set<string> {
  if (declared.has(fn)) return declared.get(fn)!;
  const names = new Set<string>();
  if (!ts.isArrowFunction(fn)) names.add('arguments');
  if (ts.isFunctionExpression(fn) && fn.name) names.add(fn.name.text);
  const collect = (node: ts.Node): void => {
    const isVariable = ts.isParameter(node) || ts.isVariableDeclaration(node) || ts.isBindingElement(node);
    const name = isVariable || ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node) ? node.name : undefined;
    if (name && ts.isIdentifier(name)) names.add(name.text);
    if (!ts.isFunctionLike(node)) node.forEachChild(collect);
  };
  fn.forEachChild(collect);
  declared.set(fn, names);
  return names;
}
