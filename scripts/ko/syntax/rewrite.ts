import { preprocessPairs, type GetHandler, type Pair } from './preprocess';
import { splitBindings } from './split';
import { writeTargetOf } from './write-target';

export interface RewriteOptions {
  /** Wraps each value in a function. */
  valueAccessors?: boolean;
  /** The text is a component's `params`: no handler's hook runs, and no writers are added. */
  bindingParams?: boolean;
}

/** `ko.expressionRewriting.preProcessBindings`: gives the inside of an object literal. */
export function rewriteBindings(
  bindings: string | readonly Pair[],
  options: RewriteOptions | undefined,
  getHandler: GetHandler,
  twoWayBindings: Record<string, boolean | string>,
): string {
  const { valueAccessors, bindingParams } = options ?? {};
  const entry = (key: string, value: string): string =>
    `'${key}':${valueAccessors ? `function(){return ${value} }` : value}`;
  const writers: string[] = [];
  const pairs = typeof bindings === 'string' ? splitBindings(bindings) : Array.from(bindings);
  const entries = preprocessPairs(pairs, bindingParams ? undefined : getHandler).map(({ key, value }) => {
    const writesAs = !bindingParams && twoWayBindings[key];
    const assignment = writesAs && assignmentTo(value);
    if (assignment) writers.push(`'${writesAs === true ? key : writesAs}':function(_z){${assignment}}`);
    return entry(key, value);
  });
  if (writers.length) entries.push(entry('_ko_property_writers', `{${writers} }`));
  return entries.join();
}

/** Gives code that assigns `_z` to the name or member that a value is or ends in. */
function assignmentTo(source: string): string | undefined {
  const target = writeTargetOf(source);
  if (!target) return;
  return target.object ? `Object(${target.object})${target.accessor}=_z` : `${target.accessor}=_z`;
}
