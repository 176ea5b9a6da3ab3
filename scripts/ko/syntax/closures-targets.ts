import { compile, compileObject, frameOf, SKIPPED, type Declared, type Evaluate, type Frames } from './closures';
import { globalScope, ownerOf, type Context, type Scope } from './names';
import { KEEPS_LEFT } from './operators';
import type { Node } from './tree';

export type Write = (context: Context, element: unknown, frames: Frames, value: unknown) => void;

/** Assigns as code outside strict mode does: a read-only property or a primitive ignores the write. */
export function setProperty(owner: Scope, key: PropertyKey, value: unknown): void {
  if (owner == null) (owner as Scope)[key] = value; // For the engine's own error.
  if (owner !== SKIPPED) Reflect.set(Object(owner), key, value);
}

/** Compiles a name or member into the object that holds it and its key there. */
export function compilePlace(node: Node, declared: Declared): [Evaluate<Scope>, Evaluate<PropertyKey>] {
  if (node.type === 'member') return [compileObject(node, declared), compile(node.right, declared)];
  const { name } = node as Node<'name'>;
  const frame = frameOf(name, declared);
  return [(context, _element, frames) => (frame < 0 ? (ownerOf(context, name) ?? globalScope(name)) : frames[frame]), () => name];
}

/** Compiles the writing of a name, a member or a destructuring pattern. */
export function compileTarget(node: Node, declared: Declared): Write {
  if (node.type === 'assign') {
    const write = compileTarget(node.left, declared);
    const fallback = compile(node.right, declared);
    return (context, element, frames, value) =>
      write(context, element, frames, value === undefined ? fallback(context, element, frames) : value);
  }
  if (node.type === 'array' || node.type === 'object') {
    const parts = node.items.map((item, index): Write => {
      const write = compileTarget(item.type === 'property' || item.type === 'spread' ? item.right : item, declared);
      const key = item.type === 'property' ? compile<string>(item.left, declared) : () => index;
      return (context, element, frames, value) =>
        write(context, element, frames, item.type === 'spread' ? (value as unknown[]).slice(index) : (value as Scope)[key(context, element, frames)]);
    });
    return (context, element, frames, value) => {
      if (node.type === 'array') value = [...(value as unknown[])];
      for (const part of parts) part(context, element, frames, value);
    };
  }
  const [object, key] = compilePlace(node, declared);
  return (context, element, frames, value) =>
    setProperty(object(context, element, frames) ?? SKIPPED, key(context, element, frames), value);
}

/** Compiles the writing of whichever name or member an expression reads, if it reads one. */
export function compileWriter(node: Node): Write | undefined {
  if (node.type === 'name' || node.type === 'member') return compileTarget(node, []);
  const isConditional = node.type === 'conditional';
  if (!isConditional && !(node.type === 'binary' && KEEPS_LEFT[node.operator])) return;
  const test = compile(isConditional ? node.test : node.left, []);
  const picksLeft = isConditional ? Boolean : KEEPS_LEFT[node.operator]!;
  // The left of `user && user.name` is a guard, not a target.
  const left = !isConditional && node.operator === '&&' ? undefined : compileWriter(node.left);
  const right = compileWriter(node.right);
  if (right || (isConditional && left)) {
    return (context, element, frames, value) =>
      (picksLeft(test(context, element, frames)) ? left : right)?.(context, element, frames, value);
  }
}
