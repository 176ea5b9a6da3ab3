import { TEMPLATE_TYPES } from '../compiler';
import type { App } from '../facts/app';
import type { Component, Pair } from '../facts/pair';
import type { Fault, Location } from '../findings';
import { TooLarge } from '../limits';
import type { MarkupNode, Template } from '../markup';
import { Block, render, type Translation } from './code';
import { anyInstance } from './components';
import { componentScope, extendScope, rootScope, type Scope, UNTYPED, untypedScope } from './scope';
import type { Progress, Site, Slot } from './site';
import { walk } from './walk';

/** Nodes of a template, and what they are bound to. */
export interface Part {
  nodes: MarkupNode[];
  pair: Pair;
}

export interface Translated extends Translation, Pick<Progress, 'typed' | 'shown' | 'needs'> {
  /** What can be seen without types, here and in the markup that this template leads through. */
  faults: Fault[];
}

/** Writes the TypeScript module that stands for a template. */
export function translate(app: App, template: Template, parts: Part[]): Translated {
  const faults = [...template.faults];
  const site = { ...topOf(app, template), faults };
  try {
    for (const { nodes, pair } of parts) walk({ ...site, scope: scopeOf(site, pair), trail: [nodes] }, nodes);
    if (!template.strings && !parts.some(({ nodes }) => nodes === template.nodes))
      walk({ ...site, trail: [template.nodes] }, template.nodes);
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    const { offset, message } = error;
    const refusal: Fault = { file: template.file, start: offset, end: offset, code: 'too-large', cause: message };
    return { text: '', spans: [], faults: [refusal], typed: new Set(), shown: new Set(), needs: [] };
  }
  const { typed, shown, needs } = site.progress;
  const header = `import * as _$ from ${JSON.stringify(TEMPLATE_TYPES)};\n`;
  return { ...render([header, 'async () => {\n', site.block.code, '};\n']), faults, typed, shown, needs };
}

/** The slots that a component's template names, and where. */
export function slotsOf(app: App, component: Component): Array<Location & { name: string }> {
  const markup = app.templates.markupOf(component);
  const slots: Array<Location & { name: string }> = [];
  const onSlot = ({ name, place }: Slot): void => void (name && slots.push({ ...place, name }));
  if (markup) walk({ ...topOf(app, markup.template), trail: [component], onSlot }, markup.nodes);
  return slots;
}

function topOf(app: App, template: Template): Site {
  const progress: Progress = { nodes: 0, depth: 0, visits: new Map(), typed: new Set(), shown: new Set(), needs: [] };
  const interpolates = app.vocabulary.interpolators.length > 0;
  return {
    app,
    template,
    block: new Block(),
    scope: untypedScope,
    guards: [],
    nesting: 0,
    interpolates,
    heard: new Set(),
    hosts: [],
    trail: [],
    progress,
  };
}

function scopeOf(site: Site, pair: Pair & Partial<Component>): Scope {
  const data = anyInstance(site, pair);
  if (pair.isRoot) return rootScope(data);
  // Outside the kit's folders, markup may well be shown as a row.
  if (!pair.name || !site.app.scripts.usesFolders) return extendScope(componentScope(data), { $index: UNTYPED });
  const layout = layoutAround(site.app, pair.name, pair.page?.layouts);
  return { ...componentScope(data), parent: layout && componentScope(anyInstance(site, layout)) };
}

/** The `$parent` of a page or an error view. */
function layoutAround({ pairing }: App, name: string, layouts: string[] = []): Component | undefined {
  const folders = name.startsWith('error:') ? name.slice('error:'.length).split('/') : [];
  const above = folders.map((_, index) => `layout:${folders.slice(0, index + 1).join('/') || '/'}`);
  return [...layouts, ...above].map((layout) => pairing.components.get(layout)).findLast(Boolean);
}
