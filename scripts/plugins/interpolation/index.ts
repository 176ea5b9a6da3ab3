import ko from 'knockout';
import { bindInterpolations, hasExpression } from './bindings';
import { splitInterpolation } from './split';

/** Elements whose content is not markup to bind, or is a template that gets its own turn. */
const opaque = 'script, style, textarea, template, noscript';

/** These may hold rendered data by now, which must never be read as markup. */
const visited = new WeakSet<Node>();

function interpolateText(node: Text): void {
  const parts = splitInterpolation(node.data);
  if (!hasExpression(parts)) return;
  const virtualText = (expression: string): Comment[] =>
    [`ko text: (${expression})`, '/ko'].map((text) => node.ownerDocument.createComment(text));
  node.replaceWith(
    ...parts.flatMap<Node | string>((part) => ('text' in part ? part.text : virtualText(part.expression))),
  );
}

/** Rewrites `{{ }}` as ordinary bindings before anything is bound, so data is never read and lists lose no speed. */
function interpolate(root: Node): void {
  const rootContext = ko.contextFor(root);
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.nodeType === Node.TEXT_NODE) interpolateText(node as Text);
    if (node.nodeType === Node.ELEMENT_NODE) {
      const element = node as Element;
      const isBoundAlready = visited.has(node) || (ko.contextFor(node) ?? rootContext) !== rootContext;
      if ((isBoundAlready && node !== root) || element.hasAttribute('data-no-interpolation')) continue;
      const isOpaque = element.matches(opaque);
      if (!isBoundAlready) bindInterpolations(element, !isOpaque && node !== root);
      visited.add(node);
      if (isOpaque) continue;
    }
    for (const child of node.childNodes) pending.push(child);
  }
}

ko.markupTransforms.push(interpolate);
