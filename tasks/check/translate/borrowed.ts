import ts from 'typescript';
import { stringIn } from '../literals';
import type { Include, Markup, MarkupNode } from '../markup';
import { suggest } from '../suggest';
import { UNTYPED } from './scope';
import { whenFalse, whenTrue } from './contexts';
import { report, type Site } from './site';
import { insideQuotes, optionsOf, placeOf, type Value, withoutParentheses } from './value';

// Markup that stands in one place and is bound in another: named templates, and a server's includes.

export type Walk = (site: Site, nodes: MarkupNode[]) => void;

/** Templates that show each other can be reached in very many ways. */
const MOST_VISITS = 25;

/** The name in `template: name` or `template: { name }`. */
export const templateNameIn = (value: Value | undefined): Value | undefined =>
  optionsOf(value) ? optionsOf(value)!.get('name') : value;

/**
 * Checks the template of a literal name, or of each in `a ? 'one' : 'other'`.
 * @param enter Gives the site in which the template is bound.
 */
export function followNamed(site: Site, name: Value, enter: (site: Site) => Site, walk: Walk): void {
  const node = withoutParentheses(name.node);
  if (ts.isConditionalExpression(node)) {
    const condition = { ...name, node: node.condition };
    followNamed(whenTrue(site, condition), { ...name, node: node.whenTrue }, enter, walk);
    followNamed(whenFalse(site, condition), { ...name, node: node.whenFalse }, enter, walk);
    return;
  }
  const text = stringIn(node);
  if (!text) return;
  const { templates } = site.app;
  const markup = templates.named(text, site.template);
  if (markup !== 'missing') return markup && hasTypes(site) ? follow(enter(site), markup, walk) : undefined;
  const advice = `Add <template id="${text}">, or list it under "southpaw.templates" in ${site.app.scripts.config.name}.`;
  const remedy = suggest(text, templates.names(), advice, insideQuotes(name));
  report(site, 'unknown-template', placeOf(name), `No template is named "${text}".`, remedy, {
    group: `template ${text}`,
  });
}

export function followInclude(site: Site, { path }: Include, walk: Walk): void {
  const markup = site.app.templates.included(path, site.template);
  if (markup && hasTypes(site)) follow(site, markup, walk);
}

/** Without them nothing is known of the context, and the markup is checked where it stands in any case. */
const hasTypes = ({ scope }: Site): boolean => scope.data !== UNTYPED || !!scope.parent;

function follow(site: Site, { template, nodes }: Markup, walk: Walk): void {
  const { visits, typed } = site.progress;
  const count = visits.get(nodes) ?? 0;
  if (site.trail.includes(nodes) || count >= MOST_VISITS) return;
  visits.set(nodes, count + 1);
  if (site.faults) typed.add(template);
  walk({ ...site, template, block: site.block.open(), trail: [...site.trail, nodes] }, nodes);
}
