import type ts from 'typescript';
import { type ElementNode, type Snippet } from '../markup';
import { suggest } from '../suggest';
import { type Bindings, builtInNames, isBuiltIn, mayStandAlone, ownsContent, type Rule, ruleOf } from './built-ins';
import type { Use } from './code';
import { translateValue } from './expression';
import { type Pair, readPairs, readValue } from './read';
import { noteNeed, report, type Site } from './site';
import { optionsOf, type Value } from './value';

/** The built-in bindings that work in `<!-- ko -->`, with the options that they read from beside them. */
const VIRTUAL =
  /^(text|if|ifnot|else|elseif|with|using|let|foreach|template|component|slot|as|noChildContext|completeOn|\w+Complete)$/;

/** Parses an element's bindings, and reports those that cannot work there. Undefined if they cannot be split. */
export function readBindings(site: Site, element: ElementNode): Bindings | undefined {
  const pairs = element.bindings ? readPairs(site, element.bindings) : [];
  if (!pairs) return undefined;
  checkCompany(site, element, pairs);
  const customs = pairs.map(({ key }) => key).filter((key) => site.app.vocabulary.bindings.has(key));
  const bindings = new Map<string, Value | undefined>();
  for (const pair of pairs) {
    // The value of an unknown binding may have a syntax of its own.
    const isKnown = checkName(site, element, pair, customs);
    const { key, source } = pair;
    bindings.set(
      key,
      source && isJavaScript(site, key, source)
        ? readValue(isKnown ? site : { ...site, faults: undefined }, source)
        : undefined,
    );
  }
  return bindings;
}

/** Adds the code that checks a binding's value. */
export function checkBinding(site: Site, name: string, bindings: Bindings): void {
  const value = bindings.get(name);
  if (value && site.faults) checkValue(site, value, `"${name}"`, ruleFor(site, name, value, bindings));
}

export const bindingNames = ({ app }: Pick<Site, 'app'>): string[] => [
  ...new Set([...builtInNames, ...app.vocabulary.bindings.keys()]),
];

function isJavaScript({ app: { vocabulary } }: Site, key: string, { text }: Snippet): boolean {
  const hasFilter = vocabulary.hasPunches && /[^|]\|[^|]/.test(text);
  return !hasFilter && (isBuiltIn(key) || !vocabulary.binding(key)?.behaviour().preprocesses);
}

/** @param customs The app's own bindings on the element. */
function checkName(site: Site, element: ElementNode, pair: Pair, customs: string[]): boolean {
  const { key, source } = pair;
  if (isBuiltIn(key)) {
    if (!source && !mayStandAlone(key)) report(site, 'syntax', pair, `"${key}" needs a value, as in "${key}: name".`);
    if (!element.tag && !VIRTUAL.test(key))
      report(site, 'misplaced-binding', pair, `"${key}" does not work in <!-- ko -->.`, 'Put it on an element.');
    return true;
  }
  const { vocabulary, scripts } = site.app;
  noteNeed(site, pair, `"${key}"`, vocabulary.providersOf(key));
  if (vocabulary.binding(key) || customs.some((custom) => vocabulary.binding(custom)!.behaviour().names.has(key)))
    return true;
  if (!site.faults) return false;

  const names = bindingNames(site);
  const [firstWord] = /^\w*/.exec(key)!;
  const advice = `Import the module that registers it, or list it under "southpaw.bindings" in ${scripts.config.name}.`;
  const remedy =
    names.includes(firstWord) && !source
      ? { replacement: `${firstWord}:${key.slice(firstWord.length)}` }
      : suggest(key, names, advice);
  if (remedy === advice && source && scripts.config.missingPackages.length) return false;
  report(site, 'unknown-binding', pair, `Unknown binding "${key}".`, remedy, { group: `binding ${key}` });
  return false;
}

/** Only one binding can take charge of what an element holds. */
function checkCompany(site: Site, { tag = '' }: ElementNode, pairs: Pair[]): void {
  const { vocabulary, pairing } = site.app;
  const owners = pairs.filter(({ key }) =>
    isBuiltIn(key) ? ownsContent(key) : vocabulary.binding(key)?.behaviour().ownsContent,
  );
  const isComponent = tag.includes('-') && pairing.components.has(tag);
  const rival = isComponent ? owners[0] : owners.find(({ key }) => key !== owners[0].key);
  if (!rival) return;
  const pair = `${isComponent ? `<${tag}>` : `"${owners[0].key}"`} and "${rival.key}"`;
  const cause = `${pair} cannot share an element, as each takes charge of its content.`;
  report(site, 'misplaced-binding', rival, cause, 'Move one to a <!-- ko --> around the element or inside it.');
}

function ruleFor(site: Site, name: string, value: Value, bindings: Bindings): Rule {
  if (isBuiltIn(name)) return ruleOf(name, site, value, bindings);
  return site.app.vocabulary.binding(name)?.isDeclared ? { type: `_$.Declared<${JSON.stringify(name)}>` } : {};
}

/** @param taker What to call the binding in messages. */
export function checkValue(site: Site, value: Value, taker: string, rule: Rule): void {
  const { type = 'unknown', wants, useOfEach } = rule;
  const uses = new Map<ts.Node, readonly Use[]>([[value.node, rule.uses ?? []]]);
  if (useOfEach) for (const { node } of optionsOf(value)?.values() ?? []) uses.set(node, [useOfEach]);
  const mark = translateValue(site, value, { uses });
  const { file, start, end, text, scope } = mark;
  const key = { code: 'value', file, start, end, text, scope, taker: { name: taker, wants } };
  site.block.add([`_$.accept<${type}>({ `, key, ': (', mark, ') })']);
}
