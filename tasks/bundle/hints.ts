/** What a script's text suggests about what to fetch with it. A wrong hint costs a request or some bytes, no more. */
import type { AnyNode, CallExpression } from 'acorn';
import { fullAncestor } from 'acorn-walk';
import { globalCalls, isNamed, parseJavaScript, stringOf } from '../syntax/tree';

/** Ids are as the script spells them. */
export interface Hints {
  /** The ids that it defines by name. */
  names: string[];
  dependencies: string[];
  /** What it asks for as it runs, with a `require([...])` outside any function. */
  early: string[];
  /** What it may ask for later: any other `require([...])`, and `{ require: 'id' }` in a component's registration. */
  later: string[];
  /** The URLs that it imports as an ES module. */
  imports: string[];
  /** Its strings that may be markup. */
  markup: string[];
  /** It calls `define`, and cannot tell whether it runs as a file or as the body of a function. */
  isModule: boolean;
  /** It is one call of `define` and nothing else, so it surely needs its dependencies. */
  isPlainModule: boolean;
  /** RequireJS may search the text of its factory for `require('id')`. */
  isSearched: boolean;
  /** It has a `with` statement, under which a variable's name may also be a property's. */
  hasWith: boolean;
}

const specialIds = ['require', 'exports', 'module'];

/** The usual ways in which a script finds its own tag, and so its own folder. */
const looksForItsTag = /\bcurrentScript\b|\bdocument\.scripts\b|(ByTagName|Selector(All)?|\$|jQuery)\(\s*['"`]script/i;

/** Nothing for a text that is not a script. */
export function readHints(code: string): Hints | undefined {
  const program = parseJavaScript(code);
  if (!program) return undefined;
  const defines = globalCalls(program, 'define');
  const [first] = program.body;
  const hints: Hints = {
    names: defines.flatMap((call) => stringOf(call.arguments[0]) ?? []),
    dependencies: defines.flatMap((call) => stringsOf(listOf(call))),
    early: [],
    later: [],
    imports: [],
    markup: [],
    isModule: defines.length > 0 && program.sourceType === 'script' && !looksForItsTag.test(code) && code[0] !== '#',
    isPlainModule: program.body.length === 1 && first.type === 'ExpressionStatement' && first.expression === defines[0],
    isSearched: defines.some((call) => !listOf(call)),
    hasWith: false,
  };

  fullAncestor(program, (visited, _, ancestors) => {
    const node = visited as AnyNode;
    const functions = (): AnyNode[] =>
      (ancestors as AnyNode[]).slice(0, -1).filter(({ type }) => /Function/.test(type));
    const text = stringOf(node);
    if (text?.includes('<')) hints.markup.push(text);
    if (node.type === 'WithStatement') hints.hasWith = true;
    if (node.type === 'ImportExpression' || (dependsOnScope(node) && !functions().length)) hints.isModule = false;
    const imported = 'source' in node && stringOf(node.source as AnyNode);
    if (imported) hints.imports.push(imported);
    const isRequireKey = node.type === 'Property' && (isNamed(node.key, 'require') || stringOf(node.key) === 'require');
    if (isRequireKey) hints.later.push(...stringsIn([node.value]));
    if (node.type !== 'CallExpression' || !['require', 'requirejs'].some((name) => isNamed(node.callee, name))) return;

    (functions().length ? hints.later : hints.early).push(...stringsOf(listOf(node)));
    // Not the CommonJS branch of a UMD wrapper, where `require` is the global.
    const id = stringOf(node.arguments[0]);
    if (id && hints.isSearched && functions().some(takesRequire)) hints.dependencies.push(id);
  });

  for (const list of ['dependencies', 'early', 'later'] as const)
    hints[list] = [...new Set(hints[list])].filter((id) => id && !specialIds.includes(id));
  return hints;
}

/** Whether the node, at the top level, would mean something else in a function. */
const dependsOnScope = (node: AnyNode): boolean =>
  node.type.endsWith('Declaration') || isNamed(node, 'eval') || isNamed(node, 'arguments');

const takesRequire = (node: AnyNode): boolean => 'params' in node && isNamed(node.params[0], 'require');

const listOf = (call: CallExpression): AnyNode | undefined =>
  call.arguments.slice(0, 2).find(({ type }) => type === 'ArrayExpression');

const stringsIn = (nodes: Array<AnyNode | null>): string[] => nodes.flatMap((node) => stringOf(node) ?? []);

const stringsOf = (list: AnyNode | undefined): string[] =>
  list?.type === 'ArrayExpression' ? stringsIn(list.elements) : [];
