/** Offsets into the source. Parentheses around a node are not part of it. */
export interface Range {
  start: number;
  end: number;
}

/** A step of a chain such as `a?.b.c()`. */
interface Link {
  left: Node;
  /** Written with `?.`. */
  optional: boolean;
  /** Another step follows, which is skipped too when this one is. */
  continued?: boolean;
}

/** The fields of each type of node. */
export interface Shapes {
  literal: { value: unknown };
  regexp: { value: RegExp };
  /** Also `this`. */
  name: { name: string };
  /** Text and expressions in turn. */
  template: { items: Node[] };
  array: { items: Node[] };
  object: { items: Node<'property' | 'spread'>[] };
  /** `computed` also holds for shorthands and methods: only a plain `__proto__: x` sets the prototype. */
  property: { left: Node; right: Node; computed: boolean };
  spread: { right: Node };
  /** In `a.b`, `right` is the literal `'b'`. */
  member: Link & { right: Node };
  call: Link & { items: Node[]; text: string };
  new: { left: Node; items: Node[] };
  /** An expression statement is a `void`. */
  unary: { operator: string; right: Node };
  update: { operator: string; left: Node; prefix: boolean };
  /** Also the logical operators and the comma. */
  binary: { operator: string; left: Node; right: Node };
  /** Also a declaration's initializer and a default value. The operator of `+=` is `+`, and that of `=` is empty. */
  assign: { operator: string; left: Node; right: Node };
  /** Also the `if` statement. */
  conditional: { test: Node; left: Node; right: Node };
  /** `left` is the parameters as an array pattern. `names` holds them and every `var`. */
  function: { name?: string; arrow: boolean; names: string[]; left: Node; body: Node };
  /** `names` holds what `let` and `const` declare. Function declarations are moved to the front of `items`. */
  block: { names: string[]; items: Node[] };
  /** `for`, `while` and `do`, always last in a block that holds the loop's variables and its initializer. */
  loop: { test: Node; update: Node; body: Node; bodyFirst: boolean };
  /** `for (left in right)` and `for (left of right)`, in a block like a loop. */
  each: { operator: string; left: Node; right: Node; body: Node };
  /** `return`, `throw`, `break` and `continue`. */
  jump: { operator: string; right: Node };
}

export type NodeType = keyof Shapes;

export type Node<Type extends NodeType = NodeType> = { [T in Type]: { type: T } & Shapes[T] & Range }[Type];
