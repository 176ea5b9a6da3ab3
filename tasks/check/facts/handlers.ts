import ts from 'typescript';
import { keyOf } from '../literals';
import { nodesReachedFrom } from './reach';
import type { Scripts } from './scripts';

/** What a binding handler does, as far as its code tells. */
export interface Behaviour {
  /** Whether its children may be bound in a context of its own making. */
  makesContext: boolean;
  /** Whether it surely binds its children itself. */
  ownsContent: boolean;
  /** Whether it gives its value a syntax of its own. */
  preprocesses: boolean;
  /** The names in its code, any of which it may read from the bindings beside it. */
  names: ReadonlySet<string>;
}

const BINDS_CHILDREN = ['controlsDescendantBindings', 'applyBindingsToDescendants'];
const RUNS_OTHER_BINDINGS = ['bindingHandlers', 'applyBindingsToNode', 'applyBindingAccessorsToNode'];
const CONTEXT_BINDINGS = ['template', 'foreach', 'with', 'using', 'let', 'component'];

/** @param parts What scripts assign to the handler and to its members. */
export function behaviourOf(scripts: Scripts, parts: readonly ts.Node[]): Behaviour {
  const nodes = nodesReachedFrom(scripts.program, parts);
  const names = new Set(
    nodes.flatMap((node) => (ts.isIdentifier(node) || ts.isStringLiteralLike(node) ? node.text : [])),
  );
  // As in `allBindings()[TITLE]`.
  for (const node of nodes) {
    const key = ts.isElementAccessExpression(node)
      ? node.argumentExpression
      : ts.isCallExpression(node) && node.arguments[0];
    if (key && ts.isIdentifier(key)) names.add(scripts.textOf(key) ?? '');
  }
  const hasAny = (wanted: string[]): boolean => wanted.some((name) => names.has(name));
  const isHidden = !hasAny(['init', 'update', 'preprocess']) && !parts.some(ts.isObjectLiteralExpression);
  const answers = nodes.filter(ts.isPropertyAssignment).filter((node) => keyOf(node) === 'controlsDescendantBindings');
  return {
    makesContext: isHidden || hasAny(BINDS_CHILDREN) || (hasAny(RUNS_OTHER_BINDINGS) && hasAny(CONTEXT_BINDINGS)),
    ownsContent:
      answers.length > 0 && answers.every(({ initializer }) => initializer.kind === ts.SyntaxKind.TrueKeyword),
    preprocesses: names.has('preprocess'),
    names,
  };
}
