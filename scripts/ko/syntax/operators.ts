/* eslint-disable @typescript-eslint/no-explicit-any -- the operands are whatever the binding's author gave */

/** Operators with one operand. */
export const UNARY: Record<string, (value: any) => unknown> = {
  '!': (a) => !a,
  '-': (a) => -a,
  '+': (a) => +a,
  '~': (a) => ~a,
  typeof: (a) => typeof a,
  void: () => {},
  delete: () => true,
  *keys(a) {
    for (const key in a) yield key;
  },
};

/** Operators with two. `++` and `--` are here because they assign as `+=` does. */
export const BINARY: Record<string, (left: any, right: any) => unknown> = {
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '&': (a, b) => a & b,
  '==': (a, b) => a == b,
  '!=': (a, b) => a != b,
  '===': (a, b) => a === b,
  '!==': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b) => a >>> b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '**': (a, b) => a ** b,
  in: (a, b) => a in b,
  instanceof: (a, b) => a instanceof b,
  new: Reflect.construct,
  /* eslint-disable no-useless-assignment -- the result is used, and `a + 1` would join strings */
  '++': (a) => ++a,
  '--': (a) => --a,
};

/** The operators whose value is one of their operands. Each tells from the left one whether that is it. */
export const KEEPS_LEFT: Record<string, (left: unknown) => unknown> = {
  '&&': (a) => !a,
  '||': (a) => a,
  '??': (a) => a != null,
  ',': () => false,
};
