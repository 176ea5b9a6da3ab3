import ts from 'typescript';
import { parameterNames, parsePattern } from '../../../scripts/router/url';
import type { Component } from '../facts/app';
import type { ViewModel } from '../facts/view-model';
import { closest, didYouMean } from '../suggest';
import { checkValue } from './bindings';
import { type Code, plain } from './code';
import { copyOf, translateValue } from './expression';
import { UNTYPED } from './scope';
import type { Site } from './site';
import { startOf, type Value } from './value';

export interface GivenParam {
  key: string;
  offset: number;
  value?: Value;
}

/** A place where a component is shown. */
export interface Call {
  component: Component;
  offset: number;
  /** Undefined if they are not written out. */
  params?: GivenParam[];
  /** In a `params` attribute, as opposed to the `component` binding, a value that reads observables becomes a computed. */
  wrapsParams: boolean;
}

const referenceTo = (site: Site, { module, path }: ViewModel): string => site.importOf(module) + path;

/** The code for a component's view model, whoever shows it. */
export function anyInstance(site: Site, { viewModel, page, hasModule }: Component): string {
  if (page && !hasModule) {
    // A template alone is bound to its params, and a page's come from the router.
    const segments = parameterNames(parsePattern(page.path)).map(name => JSON.stringify(name));
    return site.block.declare(
      `null! as ${site.importOf('southpaw/router')}.PageParams<undefined, ${segments.join(' | ') || 'never'}>`,
    );
  }
  if (!viewModel) return UNTYPED;
  const reference = referenceTo(site, viewModel);
  if (viewModel.kind === 'instance') return site.block.declare(reference);
  const type =
    viewModel.kind === 'class' ? `InstanceType<typeof ${reference}>` : `Awaited<ReturnType<typeof ${reference}>>`;
  return site.block.declare(`null! as ${type}`);
}

/** Checks the params of a call, and gives the code for the view model that they make: its generics follow from them. */
export function checkCall(site: Site, call: Call): string {
  const { component, params, wrapsParams } = call;
  const { viewModel } = component;
  const accepted =
    params && viewModel && viewModel.kind !== 'instance' ? checkNames(site, call, viewModel, params) : undefined;
  for (const param of params ?? []) {
    if (param.value && site.findings && !accepted?.includes(param)) checkValue(site, param.value, `"${param.key}"`, {});
  }
  if (!viewModel || !accepted) return anyInstance(site, component);

  const properties = accepted.map(({ key, value }): Code => {
    if (!value) return `${JSON.stringify(key)}: ${UNTYPED}, `;
    const code = translateValue(site, value);
    const taker = { name: `The param "${key}" of <${component.name}>` };
    const keyCode = { code: JSON.stringify(key), offset: startOf(value), text: code.text, taker };
    return [keyCode, wrapsParams && callsSomething(value.node) ? ': _$.live(' : ': (', code, '), '];
  });
  const callee = `${viewModel.kind === 'class' ? 'new' : 'await'} ${referenceTo(site, viewModel)}`;
  const construction = [`${callee}({ `, properties, `}${`, ${UNTYPED}`.repeat(viewModel.moreArguments)})`];
  const instance = site.block.declare(site.findings ? construction : plain(construction));
  if (!viewModel.isGeneric) return instance;
  const values = accepted.map(({ value }) => (value ? copyOf(site, value) : UNTYPED));
  return site.block.declare(`_$.inferredFrom(${[instance, ...values].join(', ')})`);
}

/** Reports unknown and missing params, and gives the others. */
function checkNames(
  { findings }: Site,
  { component, offset }: Call,
  viewModel: ViewModel,
  given: GivenParam[],
): GivenParam[] {
  const names = viewModel.params.map(({ name }) => name);
  const absent = names.filter(name => !given.some(({ key }) => key === name));
  const unknown = viewModel.takesAnyParam ? [] : given.filter(({ key }) => !names.includes(key));
  for (const { key, offset: keyOffset } of unknown) {
    const remedy = didYouMean(key, absent, names.length ? `It takes ${names.join(', ')}.` : 'It takes none.');
    findings?.report(keyOffset, `<${component.name}> has no param "${key}".${remedy}`);
  }
  for (const { name, isRequired } of viewModel.params) {
    const isMisspelled = unknown.some(({ key }) => closest(key, absent) === name);
    if (isRequired && absent.includes(name) && !isMisspelled)
      findings?.report(offset, `<${component.name}> needs the param "${name}".`);
  }
  return given.filter(param => !unknown.includes(param));
}

function callsSomething(node: ts.Node): boolean {
  return ts.isCallExpression(node) || (!ts.isFunctionLike(node) && !!node.forEachChild(callsSomething));
}
