import ko from 'knockout';
import { interpolateAttributes, interpolatedAttributes } from './attributes';
import { splitInterpolation } from './split';

/** Elements whose content is not markup to bind, or is a template that gets its own turn. */
const opaque = 'script, style, textarea, template, noscript';

/** These may hold rendered data by now, which must never be read as markup. */
const visited = new WeakSet<Node>();

function interpolateText(node: Text): void {
  const parts = splitInterpolation(node.data);
  if (parts.every((part) => 'text' in part)) return;
  const comment = (text: string): Comment => node.ownerDocument.createComment(text);
  node.replaceWith(
    ...parts.flatMap<Node | string>((part) => ('text' in part ? part.text : [comment(`ko text: (${part.expression})`), comment('/ko')])),
  );
}

/** Rewrites `{{ }}` as ordinary bindings, once and before anything is bound: so data is never read, and lists lose no speed. */
function interpolate(root: Node): void {
  const rootContext = ko.contextFor(root);
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.nodeType === Node.TEXT_NODE) interpolateText(node as Text);
    if (node.nodeType === Node.ELEMENT_NODE) {
      const element = node as Element;
      const isBoundAlready = visited.has(node) || (ko.contextFor(node) ?? rootContext) !== rootContext;
      if ((isBoundAlready && node !== root) || element.hasAttribute('data-no-interpolation')) continue;
      if (!isBoundAlready) interpolateAttributes(element);
      visited.add(node);
      if (element.matches(opaque)) continue;
    }
    for (const child of node.childNodes) pending.push(child);
  }
}

ko.bindingHandlers['interpolatedAttributes'] = interpolatedAttributes;
ko.markupTransforms.push(interpolate);
