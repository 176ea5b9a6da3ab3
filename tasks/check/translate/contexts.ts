import ts from 'typescript';
import type { Location } from '../findings';
import { stringIn } from '../literals';
import { type Bindings, isBuiltIn } from './built-ins';
import { conditionsOf, copyOf } from './expression';
import { childScope, extendScope, noteDeclarations, untypedScope } from './scope';
import { guarded, locate, type Site } from './site';
import { insideQuotes, isFullyKnown, optionsOf, placeOfKey, type Value } from './value';

type Enter = (site: Site, value: Value, bindings: Bindings) => Site;

const INDEX = '_$.index';

export const untyped = (site: Site): Site => ({ ...site, scope: untypedScope });

const keepsContext = (options: Bindings): boolean =>
  options.has('as') && options.get('noChildContext')?.node.kind === ts.SyntaxKind.TrueKeyword;

/** The site in which `rawData` is the data, or has the name that the option `as` gives it. */
function withData(site: Site, options: Bindings, rawData: string, data: string, isItem = false): Site {
  const alias = stringIn(options.get('as')?.node);
  if (options.has('as') && alias === undefined) return untyped(site);
  const scope = keepsContext(options) ? site.scope : childScope(site.scope, data, rawData, isItem);
  const variables = {
    ...(alias && { [alias]: keepsContext(options) ? rawData : data }),
    ...(isItem && { $index: INDEX }),
    ...(isItem && alias && { [`${alias}Index`]: INDEX }),
  };
  const inner = extendScope(scope, variables);
  if (!alias) return { ...site, scope: inner };
  site.app.spelling.declaredByTemplates.add(alias);
  const place = locate(site, insideQuotes(options.get('as')!));
  const names = isItem ? [alias, `${alias}Index`] : [alias];
  return {
    ...site,
    scope: noteDeclarations(
      inner,
      names.map((name) => [name, place]),
    ),
  };
}

function withItem(site: Site, items: Value | undefined, options: Bindings): Site {
  if (!items) return untyped(site);
  const rawItem = site.block.declare(`_$.itemOf(${copyOf(site, items)})`);
  const item = site.block.declare(`_$.unwrap(${rawItem})`);
  const isLive = options.has('key') && !keepsContext(options);
  return withData(site, options, isLive ? site.block.declare(`_$.observed(${item})`) : rawItem, item, true);
}

function withValue(site: Site, value: Value, options: Bindings, unwrapper: 'unwrap' | 'present'): Site {
  const rawData = site.block.declare(copyOf(site, value));
  const inner = withData(site, options, rawData, site.block.declare(`_$.${unwrapper}(${rawData})`));
  if (unwrapper === 'unwrap') return inner;
  // So that `$rawData()` is known to be there too.
  return guarded(inner, site.block.constant(`${rawData}!()`));
}

export const whenTrue = (site: Site, value: Value): Site => guarded(site, conditionsOf(site, value)[0]);
export const whenFalse = (site: Site, value: Value): Site => guarded(site, conditionsOf(site, value)[1]);

const list: Enter = (site, value) => {
  const options = optionsOf(value);
  return withItem(site, options ? options.get('data') : value, options ?? new Map());
};

/** The site of the markup that a `template` binding shows. */
export function enterTemplate(outer: Site, value: Value): Site {
  const options = optionsOf(value);
  if (!options) return outer;
  if (!isFullyKnown(value)) return untyped(outer);
  const [condition, negated, data] = ['if', 'ifnot', 'data'].map((name) => options.get(name));
  const site = condition ? whenTrue(outer, condition) : negated ? whenFalse(outer, negated) : outer;
  if (options.has('foreach')) return withItem(site, options.get('foreach'), options);
  return data ? withValue(site, data, options, 'unwrap') : site;
}

/** For each binding that binds its own children, the site where they stand. */
const enterers = new Map<string, Enter>(
  Object.entries({
    if: whenTrue,
    elseif: whenTrue,
    ifnot: whenFalse,
    with: (site, value, bindings) => withValue(whenTrue(site, value), value, bindings, 'present'),
    using: (site, value, bindings) => withValue(site, value, bindings, 'unwrap'),
    foreach: list,
    sortable: list,
    virtualList: list,
    module: untyped,
    let(site, value) {
      if (!isFullyKnown(value)) return untyped(site);
      const object = site.block.declare(copyOf(site, value));
      const variables = [...optionsOf(value)!.keys()].map((name) => [
        name,
        site.block.declare(`${object}[${JSON.stringify(name)}]`),
      ]);
      const places = [...optionsOf(value)!].map(([name, one]): [string, Location] => [
        name,
        locate(site, placeOfKey(one)),
      ]);
      return { ...site, scope: noteDeclarations(extendScope(site.scope, Object.fromEntries(variables)), places) };
    },
    template(site, value) {
      const options = optionsOf(value);
      return !options || options.has('name') || options.has('nodes') ? untyped(site) : enterTemplate(site, value);
    },
  } satisfies Record<string, Enter>),
);

/** The site of an element's children. */
export function enter(site: Site, bindings: Bindings): Site {
  for (const [name, value] of bindings) {
    const enterer = enterers.get(name);
    if (enterer) return value ? enterer(site, value, bindings) : untyped(site);
    if (!isBuiltIn(name) && (site.app.vocabulary.binding(name)?.behaviour().makesContext ?? true)) return untyped(site);
  }
  return site;
}

/** Opens the site of an `else` that follows an element with these bindings. Undefined if none may follow. */
export function elseAfter(site: Site, bindings: Bindings): (() => Site) | undefined {
  const name = ['if', 'elseif', 'with', 'ifnot', 'foreach'].find((key) => bindings.has(key));
  if (!name) return undefined;
  const value = bindings.get(name);
  return () => (!value || name === 'foreach' ? site : (name === 'ifnot' ? whenTrue : whenFalse)(site, value));
}
