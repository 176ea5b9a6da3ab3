import { patternCompilers } from './closures-pattern';
import { statementCompilers } from './closures-statement';
import { BINARY, KEEPS_LEFT, UNARY } from './operators';
import { assigning, frameOf, frames, isUnscopable, outerScopeOf, ownerOf, type Access, type Owner } from './scope';
import { HOLE, isReference, type Node, type NodeType } from './tree';

/** A compiled node. Given an `access`, a name, member or pattern applies that to itself instead of being read. */
export type Evaluate = (access?: Access) => unknown;

/** For each type of node, makes its closure from its value, its parts' closures and its parts. */
export type Compilers<Type extends NodeType> = {
  [T in Type]: (value: Node<T>['value'], parts: Evaluate[], nodes: Node<T>['parts']) => Evaluate;
};

/** What a step of a chain hands to the next when `?.` has met null or undefined. */
const SKIPPED = {};
const NO_ARGUMENTS: unknown[] = [];

/** Turns a syntax tree into a tree of closures. */
export function compile({ type, value, parts }: Node): Evaluate {
  return compilers[type](value as never, (parts as Node[]).map(compile), parts as never);
}

const compilers: Compilers<NodeType> = {
  literal: (value) => (value instanceof RegExp ? () => new RegExp(value) : () => value),

  name(name) {
    const skipsArrays = isUnscopable(name);
    return (access) => {
      const frame = frames && frameOf(name);
      const self = frame ? undefined : ownerOf(name, skipsArrays);
      const owner = frame ?? self ?? outerScopeOf(name);
      return access ? access(owner, name, self) : owner[name];
    };
  },

  template: (_, parts) => () => parts.reduce((text, part) => `${text}${part()}`, ''),

  array: (_, parts, nodes) => () => {
    const values: unknown[] = [];
    for (let index = 0; index < parts.length; index++) {
      if (nodes[index].type === 'spread') for (const value of parts[index]() as unknown[]) values.push(value);
      else if (nodes[index].value === HOLE) values.length++;
      else values.push(parts[index]());
    }
    return values;
  },

  object: (_, parts, nodes) => () => {
    const object: Owner = {};
    for (let index = 0; index < parts.length; index++) {
      const node = nodes[index];
      // Only a fixed key is assigned. The others are defined, so that `__proto__` is a key like any other.
      if (node.type === 'property' && !node.value) object[node.parts[0].value as string] = parts[index]();
      else Object.defineProperties(object, Object.getOwnPropertyDescriptors({ ...(parts[index]() as Owner) }));
    }
    return object;
  },

  property: (computed, [key, value]) => (computed ? () => ({ [key() as string]: value() }) : value),

  spread: (_, [operand]) => operand,

  member:
    (optional, [object, key]) =>
    (access) => {
      const owner = object() as Owner;
      if (owner === SKIPPED || (optional && owner == null)) return SKIPPED;
      return access ? access(owner, key() as string, owner) : owner[key() as string];
    },

  call({ optional, calleeText }, [callee, values], nodes) {
    const hasArguments = nodes[1].parts.length;
    const invoke = (target: unknown, self?: Owner): unknown => {
      if (target === SKIPPED || (optional && target == null)) return SKIPPED;
      const given = hasArguments ? (values() as unknown[]) : NO_ARGUMENTS;
      if (typeof target !== 'function') throw new TypeError(`${calleeText} is not a function`);
      return Reflect.apply(target, self, given);
    };
    const invokeMethod: Access = (owner, key, self) => invoke(owner[key], self);
    return isReference(nodes[0]) ? () => callee(invokeMethod) : () => invoke(callee());
  },

  chain:
    (_, [steps]) =>
    (access) => {
      const value = steps(access);
      return value === SKIPPED ? undefined : value;
    },

  operation(operator, [left, right], [operand, secondOperand]) {
    if (secondOperand) {
      const applyToBoth = BINARY[operator];
      return () => applyToBoth(left(), right());
    }
    if (operator === 'delete' && isReference(operand)) {
      return () => left((owner, key) => Reflect.deleteProperty(Object(owner), key)) ?? true;
    }
    if (operator === 'typeof' && operand.type === 'name') {
      return () => {
        try {
          return typeof left();
        } catch (error) {
          if (ownerOf(operand.value, isUnscopable(operand.value))) throw error;
          return 'undefined';
        }
      };
    }
    const apply = UNARY[operator];
    return () => apply(left());
  },

  logical(operator, [left, right]) {
    const keepsLeft = KEEPS_LEFT[operator];
    return () => {
      const value = left();
      return keepsLeft(value) ? value : right();
    };
  },

  conditional:
    (_, [test, whenTrue, whenFalse]) =>
    () =>
      test() ? whenTrue() : whenFalse(),

  assign(operator, [target, operand], nodes) {
    const assign: Access = (owner, key) => {
      // Null has no properties, and reading one raises the engine's own error.
      const before = operator || owner == null ? owner[key] : undefined;
      if (KEEPS_LEFT[operator]?.(before)) return before;
      const value = BINARY[operator] ? BINARY[operator](before, operand?.()) : operand();
      assigning(value)(owner, key);
      // Negating twice makes a number of anything but a bigint, as `x++` does.
      return nodes[1] ? value : -(-(before as number));
    };
    return () => target(assign);
  },

  ...patternCompilers,
  ...statementCompilers,
};
