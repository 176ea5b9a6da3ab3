import { fail, patternOnly } from './cursor';
import { HOLE, isReference, type Node } from './tree';

/**
 * Turns what has been parsed as an expression into the target that it turns out to be, as in `[a, { b = 1 }] = c`.
 * Given `declared`, it takes only names, and adds them to that list.
 */
export function toPattern(tree: Node, declared?: string[]): Node {
  if (tree.type === 'name') declared?.push(tree.value);
  if (tree.type === 'name' || (isReference(tree) && !declared)) return tree;
  if (tree.type === 'assign' && !tree.value) {
    patternOnly.delete(tree);
    return { ...tree, type: 'default', value: null, parts: [toPattern(tree.parts[0], declared), tree.parts[1]!] };
  }
  // The target of an assignment is a pattern already, but has yet to declare its names.
  if (tree.type === 'arrayPattern' || tree.type === 'objectPattern' || tree.type === 'default') {
    for (const target of targetsOf(tree)) toPattern(target, declared);
    return tree;
  }
  if (tree.type !== 'array' && tree.type !== 'object') return fail();

  const hasRest = tree.parts.at(-1)?.type === 'spread';
  const parts = tree.parts.flatMap((item, index) => {
    if (item.type === 'property') return [item.parts[0], toPattern(item.parts[1], declared)];
    if (item.value === HOLE) return [item];
    const isRest = item.type === 'spread' && index === tree.parts.length - 1;
    return [toPattern(isRest ? item.parts[0] : item, declared)];
  });
  return { ...tree, type: tree.type === 'array' ? 'arrayPattern' : 'objectPattern', value: hasRest, parts };
}

function targetsOf({ type, value: hasRest, parts }: Node<'arrayPattern' | 'objectPattern' | 'default'>): Node[] {
  if (type === 'default') return [parts[0]];
  if (type === 'arrayPattern') return parts.filter((part) => part.type !== 'literal');
  return parts.filter((_part, index) => index % 2 || (hasRest && index === parts.length - 1));
}
