import { compile, type Compilers, type Frames } from './closures';
import { compileTarget } from './closures-targets';
import type { Scope } from './names';

/** What a statement evaluates to: undefined to go on to the next, or else the jump that ended it. */
type Jump = { operator: string; value: unknown } | undefined;

const enter = (frames: Frames = [], variables?: Scope): Frames => [...frames, { __proto__: null, ...variables }];

const endsLoop = (jump: Jump): boolean => !!jump && jump.operator !== 'continue';
const afterLoop = (jump: Jump): Jump => (jump!.operator === 'break' ? undefined : jump);

function* keysOf(object: object): Iterable<string> {
  for (const key in object) yield key;
}

export const statementCompilers: Compilers<'function' | 'block' | 'loop' | 'each' | 'jump'> = {
  function({ name = '', arrow, names, left, body }, declared) {
    // The function's own name has a frame to itself, so that a variable of that name starts out undefined.
    const inside = [...declared, [name], names];
    const bindParameters = compileTarget(left, inside);
    const run = compile<Jump>(body, inside);
    return (context, element, outerFrames) =>
      function self(this: unknown, ...values: unknown[]): unknown {
        // eslint-disable-next-line prefer-rest-params -- the binding's code gets a real `arguments`
        const own = arrow ? undefined : { this: Object(this ?? globalThis), arguments };
        const frames = enter(enter(outerFrames, { [name]: self }), own);
        bindParameters(context, element, frames, values);
        return run(context, element, frames)?.value;
      };
  },

  block({ names, items }, declared) {
    const statements = items.map((item) => compile<Jump>(item, [...declared, names]));
    return (context, element, outerFrames) => {
      const frames = enter(outerFrames);
      for (const statement of statements) {
        const jump = statement(context, element, frames);
        if (jump) return jump;
      }
    };
  },

  loop(node, declared) {
    const test = compile(node.test, declared);
    const update = compile(node.update, declared);
    const body = compile<Jump>(node.body, declared);
    return (context, element, frames) => {
      for (let skipsTest = node.bodyFirst; skipsTest || test(context, element, frames); skipsTest = false) {
        const jump = body(context, element, frames);
        if (endsLoop(jump)) return afterLoop(jump);
        frames = nextRound(frames);
        update(context, element, frames);
      }
    };
  },

  each(node, declared) {
    const write = compileTarget(node.left, declared);
    const collection = compile<unknown[]>(node.right, declared);
    const body = compile<Jump>(node.body, declared);
    return (context, element, frames) => {
      const values = collection(context, element, frames);
      for (const value of node.operator === 'in' ? keysOf(values) : values) {
        frames = nextRound(frames);
        write(context, element, frames, value);
        const jump = body(context, element, frames);
        if (endsLoop(jump)) return afterLoop(jump);
      }
    };
  },

  jump({ operator, right }, declared) {
    const operand = compile(right, declared);
    return (context, element, frames) => {
      const value = operand(context, element, frames);
      if (operator === 'throw') throw value;
      return { operator, value };
    };
  },
};

/** Each round of a loop has its own copy of the loop's variables, for the functions made in it. */
function nextRound(frames: Frames): Frames {
  return enter(frames.slice(0, -1), frames.at(-1));
}
