/** Offsets into the source. Parentheses around a node are not part of it. */
export interface Range {
  start: number;
  end: number;
}

/** The value of the literal that stands for a gap in an array, as in `[a, , b]`. */
export const HOLE = Symbol();

/** For each type of node, what its `value` is and what its `parts` are. */
export interface Shapes {
  /** A regular expression too, of which each evaluation makes a copy. */
  literal: [value: unknown, parts: []];
  /** `this` too. */
  name: [name: string, parts: []];
  template: [none: null, parts: Node[]];
  array: [none: null, items: Node[]];
  object: [none: null, propertiesAndSpreads: Node[]];
  /** Shorthands and methods count as computed: only a plain `__proto__: x` sets the prototype. */
  property: [computed: boolean, parts: [key: Node, value: Node]];
  spread: [none: null, parts: [Node]];
  /** In `a.b` the key is the literal `'b'`. */
  member: [optional: boolean, parts: [object: Node, key: Node]];
  call: [details: { optional: boolean; calleeText: string }, parts: [callee: Node, argumentArray: Node]];
  /** Members and calls with a `?.` among them, which skips the rest of the chain. */
  chain: [none: null, parts: [Node]];
  /** An expression statement is a `void`. `new` has two operands: the class and an array. */
  operation: [operator: string, operands: Node[]];
  /** `&&`, `||`, `??` and the comma. */
  logical: [operator: string, parts: [left: Node, right: Node]];
  /** The operator of `+=` is `+`, and that of `=` is empty. Only `++` and `--` after their target have no operand. */
  assign: [operator: string, parts: [target: Node, operand?: Node]];
  /** The `if` statement too. */
  conditional: [none: null, parts: [test: Node, whenTrue: Node, whenFalse: Node]];
  /** `a, { b }, ...c` in a function's head too. A hole is a literal. With a rest, that is the last target. */
  arrayPattern: [hasRest: boolean, targets: Node[]];
  /** Keys and targets take turns. A rest has no key. */
  objectPattern: [hasRest: boolean, keysAndTargets: Node[]];
  /** `a = 1` within a pattern. */
  default: [none: null, parts: [target: Node, fallback: Node]];
  function: [details: { name?: string; isArrow: boolean; variables: string[] }, parts: [parameters: Node, body: Node]];
  /** Function declarations are moved to the front of their block. */
  block: [variables: string[], statements: Node[]];
  /** A loop is always last in a block that holds its variables and its initializer. */
  loop: [bodyFirst: boolean, parts: [test: Node, update: Node, body: Node]];
  /** `for (target of values)`. For `in`, the values are a `keys` operation. */
  each: [none: null, parts: [target: Node, values: Node, body: Node]];
  /** After the subject, tests and bodies take turns. `defaultCase` counts these pairs from 0, and is -1 for none. */
  switch: [defaultCase: number, parts: Node[]];
  /** A `try` is a `catch`, a `finally`, or a `finally` round a `catch`. */
  catch: [variables: string[], parts: [body: Node, target: Node, handler: Node]];
  finally: [none: null, parts: [body: Node, finalizer: Node]];
  jump: [keyword: string, parts: [Node]];
}

export type NodeType = keyof Shapes;

export type Node<Type extends NodeType = NodeType> = { [T in Type]: NodeOf<T> }[Type];

interface NodeOf<Type extends NodeType> extends Range {
  type: Type;
  value: Shapes[Type][0];
  parts: Shapes[Type][1];
}

/** Whether a node stands for a property or a variable, and not just for its value. */
export const isReference = ({ type, parts }: Node): boolean =>
  type === 'name' || type === 'member' || (type === 'chain' && isReference(parts[0]));
