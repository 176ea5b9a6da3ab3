import type { Compilers, Evaluate } from './closures';
import { assigning, context, element, frames, renewFrame, within, type Owner } from './scope';

/** What a statement evaluates to: undefined to go on to the next, or else the jump that ended it. */
type Jump = { keyword: string; value: unknown } | undefined;

function frameFor(variables: string[]): Owner {
  const frame: Owner = {};
  for (const name of variables) frame[name] = undefined;
  return frame;
}

export const statementCompilers: Compilers<'function' | 'block' | 'loop' | 'each' | 'jump'> = {
  function: ({ name = '', isArrow, parameters, variables }, [body]) => () => {
    const scope = [context, element] as const;
    const outerFrames = frames ?? [];
    return function self(this: unknown, ...values: unknown[]): unknown {
      const frame = frameFor(variables);
      parameters.forEach((parameter, index) => (frame[parameter] = values[index]));
      const implicit = isArrow ? {} : { [name]: self, this: Object(this ?? globalThis), arguments: values };
      return (within(body, ...scope, [...outerFrames, implicit, frame]) as Jump)?.value;
    };
  },

  block(variables, statements) {
    const run = (): unknown => {
      for (const statement of statements) {
        const jump = statement();
        if (jump) return jump;
      }
    };
    return () => within(run, context, element, [...frames!, frameFor(variables)]);
  },

  loop: (bodyFirst, [test, update, body]) => () =>
    repeat(body, function* () {
      if (bodyFirst) yield;
      for (; test(); update()) yield;
    }),

  each: (_, [target, values, body]) => () =>
    repeat(body, function* () {
      for (const value of values() as unknown[]) yield target(assigning(value));
    }),

  jump: (keyword, [operand]) => () => {
    const value = operand();
    if (keyword === 'throw') throw value;
    return { keyword, value };
  },
};

/** Runs a loop's body each time that `rounds` yields. */
function repeat(body: Evaluate, rounds: () => Iterable<unknown>): Jump {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- a round has no value
  for (const _round of rounds()) {
    const jump = body() as Jump;
    if (jump?.keyword === 'break') break;
    if (jump?.keyword === 'return') return jump;
    renewFrame();
  }
}
