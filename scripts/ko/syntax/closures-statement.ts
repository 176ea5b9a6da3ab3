import { errorHandler, isDebugBuild, withErrorHandler } from '../reactive/debug-hooks';
import type { Compilers, Evaluate } from './closures';
import { assigning, context, element, frames, renewFrame, within, type Owner } from './scope';
import type { Node } from './tree';

/** What a statement evaluates to: undefined to go on to the next, or else the jump that ended it. */
type Jump = { keyword: string; value: unknown } | undefined;

function frameFor(variables: string[]): Owner {
  const frame: Owner = {};
  for (const name of variables) frame[name] = undefined;
  return frame;
}

function inFrame(variables: string[], run: () => unknown): unknown {
  return within(run, context, element, [...frames!, frameFor(variables)]);
}

function runInTurn(statements: Evaluate[]): Jump {
  for (const statement of statements) {
    const jump = statement() as Jump;
    if (jump) return jump;
  }
}

/** Runs one round of a loop. Returns the `break` or `return` that ends the loop. */
function runRound(body: Evaluate): Jump {
  const jump = body() as Jump;
  renewFrame();
  return jump?.keyword === 'continue' ? undefined : jump;
}

/** A `break` ends with its loop or `switch`. */
const beyondBreak = (jump: Jump): Jump => (jump?.keyword === 'break' ? undefined : jump);

type StatementType = 'function' | 'block' | 'loop' | 'each' | 'switch' | 'catch' | 'finally' | 'jump';

export const statementCompilers: Compilers<StatementType> = {
  function({ name = '', isArrow, variables }, [parameters, body], nodes) {
    const { value: hasRest, parts } = nodes[0] as Node<'arrayPattern'>;
    const firstDefault = parts.findIndex(({ type }) => type === 'default');
    const length = { value: firstDefault < 0 ? parts.length - Number(hasRest) : firstDefault };
    return () => {
      const scope = [context, element] as const;
      const outerFrames = frames ?? [];
      const handler = isDebugBuild ? errorHandler : undefined;
      function self(this: unknown, ...values: unknown[]): unknown {
        // eslint-disable-next-line prefer-rest-params -- the binding's own code may name it
        const implicit = isArrow ? {} : { [name]: self, this: Object(this ?? globalThis), arguments };
        const run = (): unknown => {
          parameters(assigning(values));
          return (body() as Jump)?.value;
        };
        return within(isDebugBuild ? () => withErrorHandler(handler, run) : run, ...scope, [
          ...outerFrames,
          implicit,
          frameFor(variables),
        ]);
      }
      return length.value ? Object.defineProperty(self, 'length', length) : self;
    };
  },

  block: (variables, statements) => () => inFrame(variables, () => runInTurn(statements)),

  loop(bodyFirst, [test, update, body]) {
    return () => {
      for (let goesOn = bodyFirst || test(); goesOn; goesOn = test()) {
        const jump = runRound(body);
        if (jump) return beyondBreak(jump);
        update();
      }
    };
  },

  each(_, [target, values, body]) {
    return () => {
      for (const value of values() as unknown[]) {
        target(assigning(value));
        const jump = runRound(body);
        if (jump) return beyondBreak(jump);
      }
    };
  },

  switch(defaultCase, [subject, ...cases]) {
    const tests = cases.filter((_part, index) => index % 2 === 0);
    const bodies = cases.filter((_part, index) => index % 2 === 1);
    return () => {
      const value = subject();
      const match = tests.findIndex((test, index) => index !== defaultCase && test() === value);
      const first = match < 0 ? defaultCase : match;
      return first < 0 ? undefined : beyondBreak(runInTurn(bodies.slice(first)));
    };
  },

  catch(variables, [body, target, handler]) {
    return () => {
      try {
        return body();
      } catch (error) {
        return inFrame(variables, () => {
          target(assigning(error));
          return handler();
        });
      }
    };
  },

  finally(_, [body, finalizer]) {
    return () => {
      try {
        return body();
      } finally {
        const jump = finalizer();
        // eslint-disable-next-line no-unsafe-finally -- a jump out of the binding's own `finally` wins, as in JavaScript
        if (jump) return jump;
      }
    };
  },

  jump(keyword, [operand]) {
    return () => {
      const value = operand();
      if (keyword === 'throw') throw value;
      return { keyword, value };
    };
  },
};
