import type { AnyNode, CallExpression, Program } from 'acorn';
import { ancestor } from 'acorn-walk';
import MagicString from 'magic-string';
import type { Facts } from '../syntax/facts';
import {
  globalCalls,
  isNamed,
  isTopLevel,
  parseJavaScript,
  requiredBy,
  requireNameIn,
  stringOf,
  writesExports,
} from '../syntax/tree';
import type { Owner } from './package-files';

/** Whether a script could not run without Node's `module` and `require`, or is an ES module. */
export function needsBundler(program: Program): boolean {
  if (program.sourceType === 'module' || writesExports(program)) return true;
  const declares = program.body.some(({ type }) => type === 'VariableDeclaration');
  return declares && globalCalls(program, 'require').some((call) => requiredBy(call) && isTopLevel(program, call));
}

/**
 * A package's file that speaks AMD. It needs no bundler, and a bundler would change it: it may be sloppy, set globals
 * or read `module.config()`. Only the ids in it are replaced, as RequireJS cannot look in node_modules.
 */
export class AmdFile {
  /** Each place where it names another module. */
  private readonly mentions: AnyNode[];
  /** Its other calls of `require` for what its package's `browser` field replaces. */
  private readonly replaced: CallExpression[];
  /** Whether it is an ES module that was compiled to AMD alone. */
  readonly isCompiledForAmd: boolean;

  static read(text: string, facts: Facts | undefined, browser: Owner['browser']): AmdFile | undefined {
    const program = facts?.format === 'amd' || facts?.format === 'umd' ? parseJavaScript(text) : undefined;
    if (!facts || !program || needsBundler(program)) return undefined;
    const file = new AmdFile(text, program, facts, browser);
    // RequireJS takes one anonymous module from a file. Several are UMD files that were joined for CommonJS.
    const isJoined = file.defines.filter((call) => nameOf(call) === undefined).length > 1;
    const needsFiles = facts.imports.length > 0 || file.replaced.some((call) => browser[requiredBy(call)!]);
    return facts.format === 'umd' && (isJoined || needsFiles) ? undefined : file;
  }

  private constructor(
    private readonly text: string,
    program: Program,
    { format }: Facts,
    private readonly browser: Owner['browser'],
    private readonly defines = globalCalls(program, 'define').filter((call) => call.arguments.length),
  ) {
    const listed = defines.flatMap((call) => call.arguments.slice(0, -1).flatMap(stringsIn));
    const ids = new Set(listed.map((node) => stringOf(node)!));
    const inFactories = factoryRequires(program, ids, [
      'require',
      ...defines.flatMap((call) => requireNameIn(call) ?? []),
    ]);
    const own = new Set(this.names.length > 1 ? this.names : []);
    this.mentions = [...listed, ...inFactories].filter((node) => !own.has(stringOf(node)));
    this.replaced = (Object.keys(browser).length ? globalCalls(program, 'require') : []).filter(
      (call) => (requiredBy(call) ?? '') in browser && !this.mentions.includes(call.arguments[0]),
    );
    this.isCompiledForAmd = format === 'amd' && ids.has('exports');
  }

  get specifiers(): string[] {
    return [...new Set(this.mentions.map((node) => stringOf(node)!))];
  }

  /** `undefined` stands for the anonymous module. */
  private get names(): Array<string | undefined> {
    return [...new Set(this.defines.map(nameOf))];
  }

  /** Its text with these ids for its specifiers, and without the name that it gives itself, so that it takes any. */
  rewrite(ids: ReadonlyMap<string, string>): string {
    const edits = new MagicString(this.text);
    for (const node of this.mentions) {
      const id = ids.get(stringOf(node)!);
      if (id && id !== stringOf(node)) edits.update(node.start, node.end, JSON.stringify(id));
    }
    for (const call of this.replaced)
      if (!this.browser[requiredBy(call)!]) edits.update(call.start, call.end, 'Object()');
    if (this.names.length === 1) for (const call of this.defines) dropName(edits, call);
    return withoutMapLink(edits.toString());
  }
}

export const withoutMapLink = (text: string): string => text.replace(/^\/\/[#@] sourceMappingURL=.*/gm, '');

const nameOf = (call: CallExpression): string | undefined =>
  call.arguments.length > 1 ? stringOf(call.arguments[0]) : undefined;

const stringsIn = (node: AnyNode): AnyNode[] =>
  node.type === 'ArrayExpression'
    ? node.elements.filter((element): element is never => stringOf(element) !== undefined)
    : [];

function dropName(edits: MagicString, call: CallExpression): void {
  const [first, second, third] = call.arguments;
  if (!second || first.type === 'ArrayExpression') return;
  if (third || stringOf(first) !== undefined) edits.remove(first.start, second.start);
  // A variable holds a name or a list.
  else edits.appendLeft(first.start, '...[').appendLeft(first.end, '].filter(Array.isArray)');
}

/** The ids that factories give to `require`. Other calls belong to a CommonJS branch, or to a bundle's own loader. */
function factoryRequires(program: Program, listed: Set<string>, names: string[]): AnyNode[] {
  const found: AnyNode[] = [];
  ancestor(program, {
    CallExpression({ callee, arguments: [first] }, _, ancestors) {
      if (callee.type !== 'Identifier' || !names.includes(callee.name) || !first) return;
      const path = ancestors as AnyNode[];
      const index = path.findLastIndex(
        (node) => 'params' in node && node.params.some((name) => isNamed(name, callee.name)),
      );
      if (index < 0 || /^(ArrayExpression|Property)$/.test(path[index - 1].type)) return;
      const specifier = stringOf(first);
      // With a list of dependencies, RequireJS does not look for more.
      const isSearched = !listed.size && callee.name === 'require';
      if (specifier !== undefined && (isSearched || listed.has(specifier))) found.push(first);
      found.push(...stringsIn(first));
    },
  });
  return found;
}
