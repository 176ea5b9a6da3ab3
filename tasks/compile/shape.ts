import type { AnyNode, CallExpression, Program } from 'acorn';
import { simple } from 'acorn-walk';
import { isTypeScript } from '../base/file-kinds';
import { hasScriptTag, isTest } from '../resolve';
import { mentionsMeta } from '../syntax/strip';
import { globalCalls, isTopLevel, requiredBy, writesExports } from '../syntax/tree';
import { amdDependencies } from './links';
import type { Unit } from './unit';

/** `export {}`, and the `import {} from` that is left of an import of types. */
const isEmpty = (node: AnyNode): boolean =>
  (node.type === 'ExportNamedDeclaration' && !node.declaration && !node.specifiers.length) ||
  (node.type === 'ImportDeclaration' && !node.specifiers.length && node.source.start - node.start > 'import '.length);

const isImportOrExport = ({ type }: AnyNode): boolean => /^(Import|Export)\w*Declaration$/.test(type);

/** A module may well define others by their ids. */
const isAnonymous = ({ arguments: given }: CallExpression): boolean =>
  given.length < 2 || given[0].type === 'ArrayExpression';

const isStatementOf = ({ body }: Program, call: CallExpression): boolean =>
  body.some((node) => node.type === 'ExpressionStatement' && node.expression === call);

/** Whether JavaScript could not run as the script that it is, and so has to become a module. */
function needsCompiling({ program, name }: Unit): boolean {
  return program.body.some(isImportOrExport) || /\.[cm]js$/.test(name) || writesExports(program);
}

/** Whether a file becomes a module of our making. Else it is a script that runs in the global scope, and may call `define`. */
export function isModule(unit: Unit): boolean {
  const { program, source, inquiry, name } = unit;
  if (!isTypeScript(name)) return needsCompiling(unit);

  const defines = globalCalls(program, 'define');
  const hasLinks =
    program.body.some((node) => isImportOrExport(node) && !isEmpty(node)) ||
    writesExports(program) ||
    globalCalls(program, 'require').some((call) => requiredBy(call) && isTopLevel(program, call));
  if (hasLinks && defines.some((call) => isAnonymous(call) && isStatementOf(program, call))) {
    const message =
      'A file that imports or exports is a module already, and cannot call define() without an id. Keep one of the two.';
    unit.problems.push(unit.problemAt('define(', message));
  }
  if (hasLinks) return true;
  if (defines.length || hasScriptTag(inquiry.resolver.project, source.file)) return false;

  let importsLater = false;
  simple(program, { ImportExpression: () => void (importsLater = true) });
  const isDeclared = hasModuleScope(unit) || amdDependencies(source.text).length > 0;
  return isDeclared || importsLater || isTest(name) || source.options['moduleDetection'] === 'force';
}

/** Whether TypeScript takes the file for a module, though only types may be imported or exported. */
const hasModuleScope = ({ source, name }: Unit): boolean =>
  /^(import|export)\b(?!\s*[(.])|^\s*import\s+type\b/m.test(source.text) ||
  mentionsMeta(source.text) ||
  /\.[cm]ts$/.test(name);

/** Takes the last traces of a module out of TypeScript that runs as a script. */
export function makeScript(unit: Unit): void {
  for (const { start, end } of unit.program.body.filter(isEmpty)) unit.edits.remove(start, end);
  if (hasScriptTag(unit.inquiry.resolver.project, unit.source.file)) return;
  if (hasModuleScope(unit)) unit.edits.prepend('(() => {\n').append('})();\n');
  // Hot swap runs a module again, and a global class or constant cannot be declared twice.
  else if (globalCalls(unit.program, 'define').length) unit.edits.prepend('{\n').append('}\n');
}
