import type ts from 'typescript';
import type { ElementNode } from '../markup';
import { didYouMean } from '../suggest';
import { type Bindings, builtInNames, isBuiltIn, mayStandAlone, type Rule, ruleOf } from './built-ins';
import type { Use } from './code';
import { translateValue } from './expression';
import type { Site } from './site';
import { optionsOf, type Pair, readPairs, readValue, startOf, type Value } from './value';

/** The built-in bindings that work in `<!-- ko -->`, with the options that they read from beside them. */
const VIRTUAL =
  /^(text|if|ifnot|else|elseif|with|using|let|foreach|template|component|slot|as|noChildContext|completeOn|\w+Complete)$/;

/** Parses an element's bindings, and reports those that do not exist. Undefined if they cannot be split. */
export function readBindings(site: Site, element: ElementNode): Bindings | undefined {
  const pairs = element.bindings ? readPairs(site, element.bindings) : [];
  if (!pairs) return undefined;
  const bindings = new Map<string, Value | undefined>();
  for (const pair of pairs) {
    const isKnown = checkName(site, element, pair);
    const isJavaScript = isKnown && !site.app.bindings.get(pair.key)?.preprocesses;
    bindings.set(pair.key, pair.source && isJavaScript ? readValue(site, pair.source) : undefined);
  }
  return bindings;
}

/** Adds the code that checks a binding's value. */
export function checkBinding(site: Site, name: string, bindings: Bindings): void {
  const value = bindings.get(name);
  if (value && site.findings) checkValue(site, value, `"${name}"`, ruleFor(site, name, value, bindings));
}

function checkName({ app, findings }: Site, element: ElementNode, { key, offset, source }: Pair): boolean {
  if (isBuiltIn(key)) {
    if (!source && !mayStandAlone(key)) findings?.report(offset, `"${key}" needs a value, as in "${key}: name".`);
    if (!element.tag && !VIRTUAL.test(key))
      findings?.report(offset, `"${key}" does not work in <!-- ko -->. Put it on an element.`);
    return true;
  }
  if (app.bindings.has(key)) return true;

  const names = [...builtInNames, ...app.bindings.keys()];
  const [firstWord] = /^\w*/.exec(key)!;
  const remedy =
    names.includes(firstWord) && !source
      ? ` Did you mean "${firstWord}:${key.slice(firstWord.length)}"?`
      : didYouMean(key, names, 'Import the module that registers it, or declare it in BindingHandlers.');
  findings?.report(offset, `Unknown binding "${key}".${remedy}`);
  return false;
}

function ruleFor(site: Site, name: string, value: Value, bindings: Bindings): Rule {
  if (isBuiltIn(name)) return ruleOf(name, site, value, bindings);
  return site.app.bindings.get(name)?.isDeclared ? { type: `_$.Declared<${JSON.stringify(name)}>` } : {};
}

/** @param taker What to call the binding in messages. */
export function checkValue(
  site: Site,
  value: Value,
  taker: string,
  { type = 'unknown', wants, use, useOfEach }: Rule,
): void {
  const uses = new Map<ts.Node, Use>();
  if (use) uses.set(value.node, use);
  if (useOfEach) for (const { node } of optionsOf(value)?.values() ?? []) uses.set(node, useOfEach);
  const code = translateValue(site, value, uses);
  const key = { code: 'value', offset: startOf(value), text: code.text, taker: { name: taker, wants } };
  site.block.add([`_$.accept<${type}>({ `, key, ': (', code, ') })']);
}
