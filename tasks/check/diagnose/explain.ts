import ts from 'typescript';
import { quote } from '../findings';
import type { Mark } from '../translate/code';
import { callAt, WRONG_COUNT } from './lax';
import { type Module, type Verdict, verdict } from './module';
import { isObservable, variantsOf } from './types';

const MAY_BE_NOTHING = new Map([
  ...[2531, 2721, 18047].map((code) => [code, 'null'] as const),
  ...[2532, 2722, 18048].map((code) => [code, 'undefined'] as const),
  ...[2533, 2723, 18049].map((code) => [code, 'null or undefined'] as const),
]);
const NOT_CALLABLE = 2349;
const WRONG_ARGUMENT = 2345;

/** Puts a complaint of the compiler in the template's terms. Undefined if it is not worth reporting. */
export function explain(module: Module, diagnostic: ts.Diagnostic, mark: Mark, node: ts.Node): Verdict | undefined {
  const { code, messageText } = diagnostic;
  // For a bare name, the culprit may be the data that it is read from.
  const isData = ts.isPropertyAccessExpression(node.parent) && node === node.parent.expression && !module.markOf(node);
  const culprit = mark.isBare && isData ? '"$data"' : quote(mark.text);
  if (MAY_BE_NOTHING.has(code))
    return verdict(
      'maybe-missing',
      `${culprit} may be ${MAY_BE_NOTHING.get(code)} here.`,
      'Test it with "if", or use "?.".',
    );

  const type = module.typeOf(node);
  if (type.flags & ts.TypeFlags.Never) return undefined;
  if (code === NOT_CALLABLE) {
    const cause = `${culprit} is ${module.describe(type)}, which cannot be called.`;
    if (!variantsOf(type).some(isObservable)) return verdict('wrong-type', cause, 'Remove the parentheses.');
    const call = ts.findAncestor(node, ts.isCallExpression)!;
    const callee = module.markAround(call.expression)!;
    return verdict('wrong-type', cause, {
      replacement: `ko.unwrap(${callee.text})`,
      range: rangeOf(module.markAround(call)!),
    });
  }
  if (code === WRONG_ARGUMENT && variantsOf(type).every(isObservable)) {
    const cause = `${culprit} is an observable, and its value is wanted here.`;
    return verdict('not-called', cause, { replacement: `${mark.text}()` });
  }
  const message = ts.flattenDiagnosticMessageText(messageText, '\n').split(/\n\s*/).slice(0, 2).join(' ');
  const call = WRONG_COUNT.has(code) && callAt(node);
  const callee = call && module.markAround(call.expression);
  return verdict(
    'wrong-type',
    callee
      ? message.replace(/^Expected/, `${quote(callee.text)} takes`).replace(/\b1 arguments/, '1 argument')
      : message,
  );
}

const rangeOf = ({ start, end }: Mark): { start: number; end: number } => ({ start, end });
