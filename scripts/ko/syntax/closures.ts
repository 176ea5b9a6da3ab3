import { statementCompilers } from './closures-statements';
import { compilePlace, compileTarget, setProperty } from './closures-targets';
import { compileName, ownerOf, readUnowned, type Context, type Scope } from './names';
import { BINARY, KEEPS_LEFT, UNARY } from './operators';
import type { Node, NodeType } from './tree';

/** The names that each function and block around a node declares, outermost first. */
export type Declared = string[][];
/** Their values while the code runs, in the same order. Absent outside functions. */
export type Frames = Scope[];

export type Evaluate<Value = unknown> = (context: Context, element: unknown, frames: Frames) => Value;
export type Compilers<Type extends NodeType> = { [T in Type]: (node: Node<T>, declared: Declared) => Evaluate };

/** What a step of a chain hands to the next one when `?.` has met null or undefined. */
export const SKIPPED: Scope = {};
const NO_ARGUMENTS: unknown[] = [];

/** Turns a node into a closure that evaluates it. */
export function compile<Value = unknown>(node: Node, declared: Declared): Evaluate<Value> {
  const compiler = (expressionCompilers as Partial<Compilers<NodeType>>)[node.type] ?? statementCompilers[node.type as 'block'];
  return compiler(node as never, declared) as Evaluate<Value>;
}

/** Gives the index of the frame that holds a variable, or -1 if the name is not one. */
export const frameOf = (name: string, declared: Declared): number => declared.findLastIndex((names) => names.includes(name));

/** Compiles what a member is read from. */
export function compileObject({ left, optional }: Node<'member'>, declared: Declared): Evaluate<Scope> {
  const object = compile<Scope>(left, declared);
  return optional ? (context, element, frames) => object(context, element, frames) ?? SKIPPED : object;
}

function compileList(items: Node[], declared: Declared): Evaluate<unknown[]> {
  const parts = items.map((item) => compile(item, declared));
  return (context, element, frames) => {
    const values: unknown[] = [];
    for (let index = 0; index < parts.length; index++) {
      const value = parts[index](context, element, frames);
      if (items[index].type === 'spread') for (const item of value as unknown[]) values.push(item);
      else values.push(value);
    }
    return values;
  };
}

const expressionCompilers: Compilers<Exclude<NodeType, keyof typeof statementCompilers | 'property'>> = {
  literal: ({ value }) => () => value,

  regexp: ({ value }) => () => new RegExp(value),

  name({ name }, declared) {
    const frame = frameOf(name, declared);
    return frame < 0 ? compileName(name) : (_context, _element, frames) => frames[frame][name];
  },

  template({ items }, declared) {
    const parts = items.map((item) => compile(item, declared));
    return (context, element, frames) => {
      let text = '';
      for (const part of parts) text += `${part(context, element, frames)}`;
      return text;
    };
  },

  array: ({ items }, declared) => compileList(items, declared),

  spread: ({ right }, declared) => compile(right, declared),

  object({ items }, declared) {
    const parts = items.map((item): ((context: Context, element: unknown, frames: Frames, object: Scope) => unknown) => {
      const value = compile<Scope>(item.right, declared);
      if (item.type === 'property' && !item.computed) {
        // Fast path: a fixed key.
        const key = (item.left as Node<'literal'>).value as string;
        return (context, element, frames, object) => (object[key] = value(context, element, frames));
      }
      const key = item.type === 'property' && compile<string>(item.left, declared);
      // Defined, not assigned, so that a key called `__proto__` is a key like any other.
      return (context, element, frames, object) =>
        Object.defineProperties(
          object,
          Object.getOwnPropertyDescriptors(
            key ? { [key(context, element, frames)]: value(context, element, frames) } : { ...value(context, element, frames) },
          ),
        );
    });
    return (context, element, frames) => {
      const object = {};
      for (const part of parts) part(context, element, frames, object);
      return object;
    };
  },

  member(node, declared) {
    const object = compileObject(node, declared);
    const key = compile<string>(node.right, declared);
    const skipped = node.continued ? SKIPPED : undefined;
    return (context, element, frames) => {
      const owner = object(context, element, frames);
      return owner === SKIPPED ? skipped : owner[key(context, element, frames)];
    };
  },

  call({ left, items, optional, continued, text }, declared) {
    const values = items[0] && compileList(items, declared);
    const skipped = continued ? SKIPPED : undefined;
    const invoke = (context: Context, element: unknown, frames: Frames, callee: unknown, self?: unknown): unknown => {
      if (callee === SKIPPED || (optional && callee == null)) return skipped;
      const parameters = values ? values(context, element, frames) : NO_ARGUMENTS;
      if (typeof callee !== 'function') throw new TypeError(`${text} is not a function`);
      return Reflect.apply(callee, self, parameters);
    };
    if (left.type === 'member') {
      const [object, key] = compilePlace(left, declared);
      const skippedCallee = left.continued && SKIPPED;
      return (context, element, frames) => {
        const self = object(context, element, frames);
        return invoke(context, element, frames, self === SKIPPED ? skippedCallee : self[key(context, element, frames)], self);
      };
    }
    if (left.type === 'name' && frameOf(left.name, declared) < 0) {
      const { name } = left;
      return (context, element, frames) => {
        const self = ownerOf(context, name);
        return invoke(context, element, frames, self ? self[name] : readUnowned(context, element, name), self);
      };
    }
    const callee = compile(left, declared);
    return (context, element, frames) => invoke(context, element, frames, callee(context, element, frames));
  },

  new({ left, items }, declared) {
    const Class = compile<new (...values: unknown[]) => unknown>(left, declared);
    const values = compileList(items, declared);
    return (context, element, frames) => Reflect.construct(Class(context, element, frames), values(context, element, frames));
  },

  unary({ operator, right }, declared) {
    const operand = compile(right, declared);
    const apply = UNARY[operator];
    if (operator === 'delete' && (right.type === 'member' || right.type === 'name')) {
      const [object, key] = compilePlace(right, declared);
      return (context, element, frames) =>
        Reflect.deleteProperty(Object(object(context, element, frames)), key(context, element, frames));
    }
    if (operator === 'typeof' && right.type === 'name') {
      return (context, element, frames) => {
        try {
          return typeof operand(context, element, frames);
        } catch (error) {
          if (ownerOf(context, right.name)) throw error;
          return 'undefined';
        }
      };
    }
    return (context, element, frames) => apply(operand(context, element, frames));
  },

  binary(node, declared) {
    const left = compile(node.left, declared);
    const right = compile(node.right, declared);
    const apply = BINARY[node.operator];
    const keepsLeft = KEEPS_LEFT[node.operator];
    if (!keepsLeft) return (context, element, frames) => apply(left(context, element, frames), right(context, element, frames));
    return (context, element, frames) => {
      const value = left(context, element, frames);
      return keepsLeft(value) ? value : right(context, element, frames);
    };
  },

  conditional(node, declared) {
    const test = compile(node.test, declared);
    const left = compile(node.left, declared);
    const right = compile(node.right, declared);
    return (context, element, frames) => (test(context, element, frames) ? left : right)(context, element, frames);
  },

  update({ operator, left, prefix }, declared) {
    const [object, key] = compilePlace(left, declared);
    return (context, element, frames) => {
      const owner = object(context, element, frames);
      const name = key(context, element, frames);
      let value = owner[name] as number;
      const before = operator === '++' ? value++ : value--;
      setProperty(owner, name, value);
      return prefix ? value : before;
    };
  },

  assign({ operator, left, right }, declared) {
    const operand = compile(right, declared);
    if (left.type === 'array' || left.type === 'object') {
      const write = compileTarget(left, declared)!;
      return (context, element, frames) => {
        const value = operand(context, element, frames);
        write(context, element, frames, value);
        return value;
      };
    }
    const [object, key] = compilePlace(left, declared);
    return (context, element, frames) => {
      const owner = object(context, element, frames);
      const name = key(context, element, frames);
      const before = operator && owner[name];
      if (KEEPS_LEFT[operator]?.(before)) return before;
      const given = operand(context, element, frames);
      const value = BINARY[operator] ? BINARY[operator](before, given) : given;
      setProperty(owner, name, value);
      return value;
    };
  },
};
