import { parseExpression } from './parse';
import { preprocessPairs, type GetHandler, type Pair } from './preprocess';
import { splitBindings } from './split';
import type { Node } from './tree';

export interface RewriteOptions {
  /** Wraps each value in a function. */
  valueAccessors?: boolean;
  /** The text is a component's `params`: no handler's hook runs, and no writers are added. */
  bindingParams?: boolean;
}

/** `ko.expressionRewriting.preProcessBindings`: gives the inside of an object literal. */
export function rewriteBindings(
  bindings: string | readonly Pair[],
  options: RewriteOptions | undefined,
  getHandler: GetHandler,
  twoWayBindings: Record<string, boolean | string>,
): string {
  const { valueAccessors, bindingParams } = options ?? {};
  const entry = (key: string, value: string): string =>
    `'${key}':${valueAccessors ? `function(){return ${value} }` : value}`;
  const writers: string[] = [];
  const pairs = typeof bindings === 'string' ? splitBindings(bindings) : bindings;
  const entries = preprocessPairs(pairs, bindingParams ? undefined : getHandler).map(({ key, value }) => {
    const writesAs = !bindingParams && twoWayBindings[key];
    const assignment = writesAs && assignmentTo(value);
    if (assignment) writers.push(`'${writesAs === true ? key : writesAs}':function(_z){${assignment}}`);
    return entry(key, value);
  });
  if (writers[0]) entries.push(entry('_ko_property_writers', `{${writers} }`));
  return entries.join();
}

/** Gives code that assigns `_z` to the name or member that a value reads. */
function assignmentTo(source: string): string | undefined {
  const text = (node: Node): string => source.slice(node.start, node.end);
  const assignTo = (node: Node): string | undefined => {
    const [first, second, third] = node.parts as Node[];
    switch (node.type) {
      case 'name':
        return node.value === 'this' ? undefined : `${node.value}=_z`;
      case 'chain':
        return assignTo(first);
      case 'member':
        return `Object((${text(first)}))${text(node).endsWith(']') ? `[${text(second)}]` : `.${text(second)}`}=_z`;
      case 'conditional':
        return `(${text(first)})?${assignTo(second)}:${assignTo(third)}`;
      case 'logical': {
        // As in `compileExpression`, `||` and `??` write to their left when that is what they read.
        const right = assignTo(second);
        const test = `(${text(first)})${node.value === '??' ? '!=null' : ''}`;
        return (
          right && (/[|?]/.test(node.value) ? `${test}?${assignTo(first)}:${right}` : `${test}${node.value}(${right})`)
        );
      }
    }
    // Knockout gives a writer to whatever ends in a member. After arithmetic it has nothing to do.
    if (second?.type === 'member') return '0';
  };
  try {
    return assignTo(parseExpression(source));
  } catch {
    // Not ours to report: the value may be in a template engine's own syntax.
  }
}
