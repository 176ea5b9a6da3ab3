import { compilerIsBlocked, evaluateGlobally } from './browser-compiler';
import { compile } from './closures';
import { TOO_DEEP, type BindingSyntaxError } from './cursor';
import { parseExpression } from './parse';
import { assigning, dataOf, isUnscopable, within, type Context } from './scope';
import { isReference, type Node } from './tree';

/** Neither function needs a `this`. */
export interface CompiledExpression {
  read(context: Context, element: unknown): unknown;
  /** Assigns to the name or member that `read` reads. Undefined if the expression is not assignable. */
  write?(context: Context, element: unknown, value: unknown): void;
}

const cache = new Map<string, CompiledExpression>();

/** Compiles a binding's value. Throws a `BindingSyntaxError` if neither the parser nor the browser can. */
export function compileExpression(source: string): CompiledExpression {
  if (!cache.has(source)) {
    try {
      cache.set(source, fromTree(parseExpression(source)));
    } catch (error) {
      cache.set(source, fromBrowser(source, error as BindingSyntaxError));
    }
  }
  return cache.get(source)!;
}

/** Either branch makes a conditional a target. `name || 'none'` is not one: its last operand would have to be. */
const isWritable = (node: Node): boolean =>
  node.type === 'conditional' || node.type === 'logical' ? node.parts.slice(1).some(isWritable) : isReference(node);

function fromTree(tree: Node): CompiledExpression {
  const evaluate = compile(tree);
  const name = tree.type === 'name' && tree.value[0] !== '$' && !isUnscopable(tree.value) && tree.value;
  return {
    read: name
      ? // Fast path: most bindings are a property of the data, which one lookup both finds and fetches.
        (context, element) => dataOf(context)[name] ?? within(evaluate, context, element)
      : (context, element) => within(evaluate, context, element),
    write: isWritable(tree)
      ? (context, element, value) => within(() => evaluate(assigning(value)), context, element)
      : undefined,
  };
}

function fromBrowser(source: string, error: BindingSyntaxError): CompiledExpression {
  const withScope = (body: string): CompiledExpression['read'] | undefined =>
    evaluateGlobally(`(function($context,$element){with($context)with($context.$data||{})${body}})`);
  const isTooDeep = error.reason === TOO_DEEP;
  const read = !isTooDeep && withScope(`return(${source}\n)`);
  // Browsers compile an assignment to a call, and throw only when it runs.
  if (read) return { read, write: /\)\s*$/.test(source) ? undefined : withScope(`(${source}\n)=arguments[2]`) };
  if (compilerIsBlocked || isTooDeep) error.message += '\nIf this is valid JavaScript, move it into the view model.';
  throw error;
}
