import { compilerIsBlocked, evaluateGlobally } from './browser-compiler';
import { compile } from './closures';
import { compileWriter } from './closures-targets';
import { TOO_DEEP, type BindingSyntaxError } from './cursor';
import type { Context } from './names';
import { parseExpression } from './parse';

export interface CompiledExpression {
  /** Needs no `this`. */
  read(context: Context, element: unknown): unknown;
  /** Assigns to the name or member that `read` reads. Absent if the expression is not assignable. */
  write?(context: Context, element: unknown, value: unknown): void;
}

const cache = new Map<string, CompiledExpression>();

/** Compiles a binding's value. Throws a `BindingSyntaxError` if neither the parser nor the browser can. */
export function compileExpression(source: string): CompiledExpression {
  if (!cache.has(source)) cache.set(source, compileAnew(source));
  return cache.get(source)!;
}

function compileAnew(source: string): CompiledExpression {
  try {
    const tree = parseExpression(source);
    const write = compileWriter(tree);
    return {
      read: compile(tree, []) as CompiledExpression['read'],
      write: write && ((context, element, value) => write(context, element, [], value)),
    };
  } catch (caught) {
    const error = caught as BindingSyntaxError;
    const read = error.reason !== TOO_DEEP && compileInBrowser(`return(${source}\n)`);
    // Browsers compile an assignment to a call, and throw only when it runs.
    if (read) return { read, write: /\)\s*$/.test(source) ? undefined : compileInBrowser(`(${source}\n)=arguments[2]`) };
    if (compilerIsBlocked || error.reason === TOO_DEEP) error.message += '\nIf this is valid JavaScript, move it into the view model.';
    throw error;
  }
}

function compileInBrowser(body: string): CompiledExpression['read'] | undefined {
  return evaluateGlobally(`(function($context,$element){with($context)with($context.$data||{})${body}})`);
}
