import ts from 'typescript';
import { parameterNames, parsePattern } from '../../../scripts/router/url';
import type { Component, Pair } from '../facts/pair';
import type { ViewModel } from '../facts/view-model';
import type { Range } from '../findings';
import { closest, suggest } from '../suggest';
import { checkValue } from './bindings';
import { type Code, plain } from './code';
import { copyOf, translateValue } from './expression';
import { UNTYPED } from './scope';
import { report, type Site } from './site';
import type { Value } from './value';

/** Its range is its key's. */
export interface GivenParam extends Range {
  key: string;
  value?: Value;
}

/** A place where a component is shown. Its range is the name's. */
export interface Call extends Range {
  /** Undefined for one that comes from elsewhere. */
  component: Component | undefined;
  /** Undefined if they are not written out. */
  params?: GivenParam[];
  /** In a `params` attribute, as opposed to the `component` binding, a value that reads observables becomes a computed. */
  wrapsParams: boolean;
}

type Signature = NonNullable<ViewModel['signature']>;

/** The code for a template's view model, whoever shows it. */
export function anyInstance({ block }: Site, { viewModel, script, name, page }: Pair & Partial<Component>): string {
  const declare = (type: string): string => block.declare(`null! as ${type}`);
  // A template alone is bound to its params, and those of a page or an error view come from the router.
  if (page && !script) {
    const segments = parameterNames(parsePattern(page.path)).map((segment) => JSON.stringify(segment));
    return declare(`import('southpaw/router').PageParams<undefined, ${segments.join(' | ') || 'never'}>`);
  }
  if (name?.startsWith('error:') && !script) return declare(`import('southpaw/router').ErrorParams`);
  if (!viewModel) return UNTYPED;
  const { kind, code } = viewModel;
  return declare(
    kind === 'instance' ? code : kind === 'class' ? `_$.Instance<${code}>` : `Awaited<ReturnType<${code}>>`,
  );
}

/** Checks the params of a call, and gives the code for the view model that they make: its generics follow from them. */
export function checkCall(site: Site, call: Call): string {
  const { component, params, wrapsParams } = call;
  const viewModel = component?.viewModel;
  const signature = viewModel?.signature;
  const accepted = component && params && signature && checkNames(site, call, component.name, signature, params);
  for (const param of params ?? []) {
    if (param.value && site.faults && !accepted?.has(param)) checkValue(site, param.value, `"${param.key}"`, {});
  }
  if (!component) return UNTYPED;
  if (!signature || !accepted) return anyInstance(site, component);

  const properties = [...accepted].map(({ key, start, end, value }): Code => {
    const {
      scope,
      template: { file },
    } = site;
    const name = ['"', { code: JSON.stringify(key).slice(1, -1), file, start, end, text: key, scope }, '"'];
    if (!value) return [name, `: ${UNTYPED}, `];
    const mark = translateValue(site, value, { uses: new Map([[value.node, ['callback']]]) });
    const taker = { name: `The param "${key}" of <${component.name}>` };
    const keyMark = { code: name, file, start: mark.start, end: mark.end, text: mark.text, scope, taker };
    return [keyMark, wrapsParams && callsSomething(value.node) ? ': _$.live(' : ': (', mark, '), '];
  });
  const callee = `${viewModel.kind === 'class' ? 'new' : 'await'} (null! as ${viewModel.code})`;
  const construction = [`${callee}({ `, properties, `}${`, ${UNTYPED}`.repeat(signature.moreArguments)})`];
  if (!signature.isGeneric) {
    if (site.faults) site.block.add(construction);
    return anyInstance(site, component);
  }
  const instance = site.block.declare(site.faults ? construction : plain(construction));
  const values = [...accepted].map(({ value }) => (value ? copyOf(site, value) : UNTYPED));
  return site.block.declare(`_$.inferredFrom(${[instance, ...values].join(', ')})`);
}

/** Reports unknown and missing params, and gives the others. */
function checkNames(site: Site, call: Call, tag: string, signature: Signature, given: GivenParam[]): Set<GivenParam> {
  const byKey = new Map(given.map((param) => [param.key, param]));
  const names = signature.params.map(({ name }) => name);
  const absent = names.filter((name) => !byKey.has(name));
  const unknown = signature.takesAnyParam ? [] : given.filter(({ key }) => !names.includes(key));
  for (const param of unknown) {
    const remedy = suggest(param.key, absent, names.length ? `It takes ${names.join(', ')}.` : 'It takes none.');
    report(site, 'unknown-param', param, `<${tag}> has no param "${param.key}".`, remedy);
    byKey.delete(param.key);
  }
  const misspelled = unknown.map(({ key }) => closest(key, absent));
  for (const { name, isRequired } of signature.params) {
    if (isRequired && absent.includes(name) && !misspelled.includes(name))
      report(site, 'missing-param', call, `<${tag}> needs the param "${name}".`);
  }
  return new Set(byKey.values());
}

function callsSomething(node: ts.Node): boolean {
  return ts.isCallExpression(node) || (!ts.isFunctionLike(node) && !!node.forEachChild(callsSomething));
}
