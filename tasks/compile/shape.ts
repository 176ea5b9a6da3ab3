import type { CallExpression, Program } from 'acorn';
import { simple } from 'acorn-walk';
import { isTypeScript } from '../base/file-kinds';
import { hasScriptTag, isTest } from '../resolve';
import type { Facts } from '../syntax/facts';
import { amdDependencies, hasModuleScope } from '../syntax/strip';
import { globalCalls, isEmpty, isImportOrExport, isTopLevel, requiredBy, writesExports } from '../syntax/tree';
import type { Unit } from './unit';

/** A module may well define others by their ids. */
const isAnonymous = ({ arguments: given }: CallExpression): boolean =>
  given.length < 2 || given[0].type === 'ArrayExpression';

const isStatementOf = ({ body }: Program, call: CallExpression): boolean =>
  body.some((node) => node.type === 'ExpressionStatement' && node.expression === call);

/** Whether JavaScript could not run as the script that it is, and so has to become a module. */
export const needsCompiling = (name: string, facts: Facts | undefined): boolean =>
  facts?.format === 'esm' || facts?.format === 'commonjs' || /\.[cm]js$/.test(name);

/** Whether a file becomes a module of our making. Else it is a script that runs in the global scope, and may call `define`. */
export function isModule(unit: Unit): boolean {
  const { program, source, inquiry, name } = unit;
  if (!isTypeScript(name)) return needsCompiling(name, inquiry.resolver.facts.ofCode(name, source.text));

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
  const isForced = importsLater || isTest(name) || source.options['moduleDetection'] === 'force';
  return isForced || !program.body.length || amdDependencies(source).length > 0 || hasModuleScope(source);
}

/** Takes the last traces of a module out of TypeScript that runs as a script. */
export function makeScript(unit: Unit): void {
  for (const { start, end } of unit.program.body.filter(isEmpty)) unit.edits.remove(start, end);
  if (hasScriptTag(unit.inquiry.resolver.project, unit.source.file)) return;
  if (hasModuleScope(unit.source)) unit.edits.prepend('(() => {\n').append('})();\n');
  // Hot swap runs a module again, and a global class or constant cannot be declared twice.
  else if (globalCalls(unit.program, 'define').length) unit.edits.prepend('{\n').append('}\n');
}
