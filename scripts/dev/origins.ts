/** Remembers where in its template each bound node was written. The DOM and the templates' text stay as they are. */
import type { FailedBinding } from '../ko/binding/types';
import type { DebugHooks } from '../ko/reactive/debug-hooks';
import { locateBindings } from '../ko/syntax/split';
import { splitInterpolation } from '../plugins/interpolation/split';
import type { TemplatePlace } from './protocol';
import { loadedRuntime, type Runtime } from './runtime';
import { bindingsInComment, kindOfAttribute, kindOfText, type SnippetKind } from './snippets';

interface Snippet {
  kind: SnippetKind;
  /** All the snippets of the markup that this one came with. */
  snippets: string[];
  index: number;
  /** Where the bindings begin in its text. */
  start: number;
}

/** An element also has the snippets of its texts, which the interpolation plugin may turn into its `text` binding. */
const origins = new WeakMap<Node, { id: number; own: Snippet[] }>();
let lastId = 0;

export function trackOrigins(ko: Runtime, hooks: DebugHooks): void {
  // First, before any other transform has changed the markup.
  ko.markupTransforms.unshift((root) => noteMarkup(root.isConnected ? (root.ownerDocument ?? root) : root));
  hooks.originOf = (node) => origins.get(node)?.id;

  const { cloneNode } = Node.prototype;
  Node.prototype.cloneNode = function (this: Node, deep) {
    const clone = cloneNode.call(this, deep);
    const originals = nodesIn(this);
    for (const copy of nodesIn(clone)) passOn(originals.next().value!, copy);
    return clone;
  };
  const { replaceWith } = CharacterData.prototype;
  CharacterData.prototype.replaceWith = function (this: CharacterData, ...nodes) {
    for (const node of nodes) if (node instanceof Node && !origins.has(node)) passOn(this, node);
    replaceWith.apply(this, nodes);
  };
}

function passOn(from: Node, to: Node): void {
  const origin = origins.get(from);
  if (origin) origins.set(to, origin);
}

/** A node and all inside it in the order written, with the content of `<template>` elements. */
function* nodesIn(root: Node): Generator<Node, undefined> {
  const walker = document.createTreeWalker(root);
  for (let node: Node | null = root; node; node = walker.nextNode()) {
    yield node;
    if (node instanceof HTMLTemplateElement) yield* nodesIn(node.content);
  }
}

function noteMarkup(root: Node): void {
  const snippets: string[] = [];
  const note = (owners: Node[], text: string, kind?: SnippetKind, start = 0): void => {
    if (!kind) return;
    const snippet = { kind, snippets, index: snippets.push(text) - 1, start };
    for (const node of owners) origins.set(node, { id: ++lastId, own: [...(origins.get(node)?.own ?? []), snippet] });
  };
  for (const node of nodesIn(root)) {
    if (origins.has(node)) continue;
    if (node instanceof Element) {
      for (const { name, value } of node.attributes) note([node], value, kindOfAttribute(name, value));
    } else if (node instanceof Comment) {
      const start = bindingsInComment(node.data);
      if (start) note([node], node.data, 'bindings', start);
    } else if (node instanceof Text && !node.parentElement?.matches('script, style')) {
      note([node, node.parentNode ?? node], node.data, kindOfText(node.data));
    }
  }
}

/** Where a binding that has failed was written. */
export function placeOf({ node, name, text }: FailedBinding): TemplatePlace | undefined {
  const own = origins.get(node)?.own ?? [];
  const textOf = ({ snippets, index }: Snippet): string => snippets[index];
  const at = ({ snippets, index }: Snippet, offset: number): TemplatePlace => ({ snippets, index, offset });
  const ofKind = (wanted: SnippetKind): Snippet[] => own.filter(({ kind }) => kind === wanted);

  const written = ofKind('bindings').flatMap((snippet) => {
    const binding = bindingsIn(textOf(snippet).slice(snippet.start)).find(({ key }) => key === name);
    return binding ? at(snippet, snippet.start + binding.keyStart) : [];
  });
  const interpolated = ofKind('interpolation').flatMap((snippet) =>
    splitInterpolation(textOf(snippet)).flatMap((part) =>
      'expression' in part && text.includes(part.expression) ? { ...part, place: at(snippet, part.offset) } : [],
    ),
  );
  // The `{{ }}` of one element share a binding, and only running them tells which has failed.
  const isAmbiguous = written.length + interpolated.length > 1;
  const failing = isAmbiguous ? interpolated.find(({ expression }) => throws(node, expression)) : undefined;
  const whole = own.find((snippet) => textOf(snippet) === text) ?? own[0];
  return failing?.place ?? written[0] ?? interpolated[0]?.place ?? (whole && at(whole, textOf(whole).search(/\S|$/)));
}

function bindingsIn(text: string): ReturnType<typeof locateBindings> {
  try {
    return locateBindings(text);
  } catch {
    return [];
  }
}

function throws(node: Node, expression: string): boolean {
  const ko = loadedRuntime()!;
  const context = ko.contextFor(node);
  if (!context) return false;
  try {
    const provider = new ko.bindingProvider();
    const evaluate = (): object => provider.parseBindingsString(`text: (${expression})`, context, node);
    ko.ignoreDependencies(() => Object.values(evaluate()).map(ko.unwrap));
    return false;
  } catch {
    return true;
  }
}
