/** What one parse tells of a script. All who need to know its format, imports or exports ask here. */
import type { AnyNode, CallExpression, Program } from 'acorn';
import { fullAncestor } from 'acorn-walk';
import { type ModuleFacts, moduleFacts } from './module-facts';
import * as tree from './tree';

const { edgeOf, isMember, isNamed, keyOf, listOf, stringOf, stringsOf } = tree;

/** Ids that a script asks for at once. */
export interface Request {
  ids: string[];
  /** What has arrived by then, as the request stands in the callback of a `require` for these. */
  after: string[];
}

/** Ids are as the script spells them. */
export interface Facts extends ModuleFacts {
  /** A `umd` file calls `define`, and has a branch for CommonJS. A `script` is none of the others. */
  format: 'esm' | 'commonjs' | 'amd' | 'umd' | 'script';
  /** The ids that it defines by name. */
  names: string[];
  /** What its `define` calls wait for. */
  dependencies: string[];
  /** What it asks for as it runs, with a `require([...])` outside any function. */
  early: string[];
  /** What it may ask for later: any other `require([...])`, and `{ require: 'id' }` in a component's registration. */
  later: string[];
  /** `later`, with one entry for each call or registration. */
  requests: Request[];
  /** The id of each `require('id')` and `<amd-dependency>`. */
  required: string[];
  /** The fixed starts of strings that are put together at run time, such as `moment/locale/`. */
  starts: string[];
  /** Its other strings that could be an id or a path. */
  strings: string[];
  /** Its strings that may be markup. */
  markup: string[];
  /** It asks for a module by an id that is not known until it runs, not even its folder. */
  asksForAnyId: boolean;
  /** It configures RequireJS. */
  configures: boolean;
  /** It calls `define`, and cannot tell whether it runs as a file or as the body of a function. */
  isModule: boolean;
  /** It is one call of `define` and nothing else, so it surely needs its dependencies. */
  isPlainModule: boolean;
  /** RequireJS may search the text of its factory for `require('id')`. */
  isSearched: boolean;
  /** It has a `with` statement, under which a variable's name may also be a property's. */
  hasWith: boolean;
  /** It is valid only as a module, as it is if it reads `import.meta`. */
  needsModuleScope: boolean;
}

const specialIds = ['require', 'exports', 'module'];

/** Nothing for a text that is not JavaScript. `FactsCache` keeps the answer. */
export function scriptFacts(code: string): Facts | undefined {
  const program = tree.parseJavaScript(code);
  if (!program) return undefined;
  const defines = tree.globalCalls(program, 'define').filter((call) => call.arguments.length);
  const [first] = program.body;
  const facts: Facts = {
    ...moduleFacts(program),
    ...{ early: [], later: [], required: [], starts: [], strings: [], markup: [], configures: false, hasWith: false },
    requests: [],
    format: formatOf(program, defines),
    names: defines.flatMap((call) => stringOf(call.arguments[0]) ?? []),
    dependencies: defines.flatMap((call) => stringsOf(listOf(call))),
    asksForAnyId: defines.some((call) => listOf(call)?.elements.some(isAnyId)),
    isModule: defines.length > 0 && program.sourceType === 'script' && code[0] !== '#',
    isPlainModule: program.body.length === 1 && first.type === 'ExpressionStatement' && first.expression === defines[0],
    isSearched: defines.some((call) => !listOf(call)),
    needsModuleScope: program.sourceType === 'module',
  };
  const requireNames = ['require', 'requirejs', ...defines.flatMap((call) => tree.requireNameIn(call) ?? [])];
  let isRequireJs = false;
  const requests = new Map<AnyNode, Request>();
  const noteLater = (maker: AnyNode, ancestors: AnyNode[], ids: Array<AnyNode | null>): void => {
    const around = ancestors.filter((node) => node !== maker).filter((node) => node.type === 'CallExpression');
    const after = around.flatMap((call) => (isRequire(call.callee) ? stringsOf(listOf(call)) : []));
    if (!requests.has(maker)) requests.set(maker, { ids: [], after });
    noteRequest(facts, requests.get(maker)!.ids, ids);
  };

  fullAncestor(program, (visited, _, ancestors) => {
    const [node, parent] = [visited, ancestors.at(-2)] as AnyNode[];
    const functions = (): AnyNode[] => (ancestors as AnyNode[]).slice(0, -1).filter(tree.isFunction);
    noteString(facts, node, parent);
    if (node.type === 'WithStatement') facts.hasWith = true;
    if (facts.format === 'amd' && testsForCommonJs(node)) facts.format = 'umd';
    if (facts.isModule && (findsItsPlace(node) || (dependsOnScope(node) && !functions().length)))
      facts.isModule = false;
    if (configures(node)) facts.configures = true;
    if (node.type === 'FunctionDeclaration' && isNamed(node.id, 'newContext')) isRequireJs = true;
    if (node.type === 'ImportExpression' && isAnyId(node.source)) facts.asksForAnyId = true;
    if (node.type === 'Property' && keyOf(node) === 'require' && parent.type === 'ObjectExpression')
      noteLater(registrationAround(ancestors as AnyNode[]), ancestors as AnyNode[], [node.value]);
    if (node.type !== 'CallExpression' || !requireNames.includes(calleeName(node.callee))) return;

    const [list, id] = [listOf(node), tree.requiredBy(node)];
    if (list && functions().length) noteLater(node, ancestors as AnyNode[], list.elements);
    else if (list) noteRequest(facts, facts.early, list.elements);
    if (!isRequire(node.callee)) return;
    if (!list && isAnyId(node.arguments[0])) facts.asksForAnyId = true;
    if (id) facts.required.push(id);
    // Not the CommonJS branch of a UMD wrapper, where `require` is the global.
    if (id && facts.isSearched && functions().some(takesRequire)) facts.dependencies.push(id);
  });

  facts.requests = [...requests.values()];
  facts.later = facts.requests.flatMap(({ ids }) => ids);
  for (const list of ['dependencies', 'early', 'later', 'required', 'starts', 'strings'] as const)
    facts[list] = [...new Set(facts[list])].filter((id) => id && !specialIds.includes(id));
  return { ...facts, configures: facts.configures && !isRequireJs };
}

function formatOf(program: Program, defines: CallExpression[]): Facts['format'] {
  if (program.body.some(tree.isImportOrExport)) return 'esm';
  if (tree.writesExports(program)) return 'commonjs';
  return defines.length ? 'amd' : 'script';
}

function noteString(facts: Facts, node: AnyNode, parent: AnyNode): void {
  if (node.type !== 'Literal' && node.type !== 'TemplateLiteral') return;
  const text = edgeOf(node, 'left');
  if (stringOf(node)?.includes('<')) facts.markup.push(text);
  if (!/^[\w@.][\w@./-]{0,200}$/.test(text) || ('source' in parent && parent.source === node && stringOf(node))) return;
  const goesOn =
    stringOf(node) === undefined ||
    (parent.type === 'BinaryExpression' && parent.operator === '+') ||
    (parent.type === 'MemberExpression' && keyOf(parent) === 'concat');
  (goesOn ? facts.starts : facts.strings).push(text);
}

function noteRequest(facts: Facts, list: string[], ids: Array<AnyNode | null>): void {
  list.push(...ids.flatMap((id) => stringOf(id) ?? []));
  if (ids.some(isAnyId)) facts.asksForAnyId = true;
}

/** For the ancestors of a property `require`, the object that describes the component. */
function registrationAround(ancestors: AnyNode[]): AnyNode {
  const [outer, property, own] = ancestors.slice(-4);
  return property.type === 'Property' && ['viewModel', 'template'].includes(keyOf(property) ?? '') ? outer : own;
}

/** Whether an expression may give any id: it is no constant, and starts with neither a folder nor a plugin. */
function isAnyId(node: AnyNode | null | undefined): boolean {
  if (!node || stringOf(node) !== undefined || tree.isFunction(node) || isRequire(node)) return false;
  return node.type !== 'Literal' && node.type !== 'ObjectExpression' && !/[/!]/.test(edgeOf(node, 'left'));
}

/** A variable's name, also as a member of `window`. */
function calleeName(node: AnyNode): string {
  if (node.type === 'Identifier') return node.name;
  return (['window', 'self', 'globalThis'].some((name) => isMember(node, name)) && keyOf(node)) || '';
}

const isRequire = (node: AnyNode): boolean => ['require', 'requirejs'].includes(calleeName(node));

const takesRequire = (node: AnyNode): boolean => 'params' in node && isNamed(node.params[0], 'require');

/** `require.config(...)`, `require({...})`, or `require = ...` before RequireJS is loaded. */
function configures(node: AnyNode): boolean {
  if (node.type === 'VariableDeclarator') return isRequire(node.id) && Boolean(node.init);
  if (node.type === 'AssignmentExpression') return isRequire(node.left);
  if (node.type !== 'CallExpression') return false;
  const { callee } = node;
  if (callee.type === 'MemberExpression' && keyOf(callee) === 'config') return isRequire(callee.object);
  return isRequire(callee) && node.arguments[0]?.type === 'ObjectExpression';
}

const testsForCommonJs = (node: AnyNode): boolean =>
  isMember(node, 'module', 'exports') ||
  (node.type === 'UnaryExpression' && node.operator === 'typeof' && isNamed(node.argument, 'exports'));

/** The usual ways in which a script goes by its own address: `import()`, and looking for its tag. */
function findsItsPlace(node: AnyNode): boolean {
  if (node.type === 'CallExpression') {
    const name = keyOf(node.callee) ?? calleeName(node.callee);
    return /(ByTagName|Selector(All)?|\$|jQuery)$/.test(name) && /^script/i.test(edgeOf(node.arguments[0], 'left'));
  }
  return node.type === 'ImportExpression' || keyOf(node) === 'currentScript' || isMember(node, 'document', 'scripts');
}

/** Whether the node, at the top level, would mean something else in a function. */
const dependsOnScope = (node: AnyNode): boolean =>
  node.type.endsWith('Declaration') || isNamed(node, 'eval') || isNamed(node, 'arguments');
