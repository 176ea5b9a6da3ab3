import type { Location } from '../findings';

/** A binding context. Each value is the code that reads it in the translated template. */
export interface Scope {
  data: string;
  /** `$index`, `$component`, the names given by `as` and `let`, and so on. */
  variables: ReadonlyMap<string, string>;
  /** Where the names that a template gives are written. */
  declarations?: ReadonlyMap<string, Location>;
  parent?: Scope;
  /** Whether the data is an item of a list. */
  isRow?: boolean;
}

export const UNTYPED = '_$.untyped';

/** Any name is in order here. Should a comment give the data a type, the markup may still be a row or in a component. */
export const untypedScope: Scope = {
  data: UNTYPED,
  variables: new Map(['$index', '$rawData', '$component', '$componentTemplateNodes'].map((name) => [name, UNTYPED])),
};

const topScope = (data: string): Scope => ({ data, variables: new Map() });

/** The context of a component's template. What lies above it depends on who shows the component. */
export function componentScope(data: string): Scope {
  const variables = { $component: data, $rawData: data, $componentTemplateNodes: '_$.templateNodes' };
  return extendScope(topScope(data), variables);
}

/** The context that `ko.applyBindings` makes. */
export const rootScope = (data: string): Scope => extendScope(topScope(data), { $root: data, $rawData: data });

/** The same context with another type for its data, under each name that the data has. */
export function retype(scope: Scope, data: string): Scope {
  const names = [...scope.variables]
    .filter(([, code]) => code === scope.data && code !== UNTYPED)
    .map(([name]) => name);
  return extendScope(
    { ...scope, data },
    { $rawData: UNTYPED, ...Object.fromEntries(names.map((name) => [name, data])) },
  );
}

export function extendScope(scope: Scope, variables: Record<string, string>): Scope {
  return { ...scope, variables: new Map([...scope.variables, ...Object.entries(variables)]) };
}

export function noteDeclarations(scope: Scope, places: Array<[name: string, place: Location]>): Scope {
  return { ...scope, declarations: new Map([...(scope.declarations ?? []), ...places]) };
}

export function childScope(parent: Scope, data: string, rawData: string, isRow = false): Scope {
  return extendScope({ ...parent, parent, data, isRow }, { $rawData: rawData });
}

/** The code for a name that the context holds, as opposed to the data. */
export function contextVariable(scope: Scope, name: string): string | undefined {
  if (name === '$data') return scope.data;
  if (name === '$parent') return scope.parent?.data ?? UNTYPED;
  if (name === 'ko') return '_$.ko';
  return scope.variables.get(name) ?? (OUTER_NAMES.includes(name) ? UNTYPED : undefined);
}

const OUTER_NAMES = ['$root', '$parents', '$parentContext', '$context', '$element'];

export const contextNames = (scope: Scope): string[] => [
  ...new Set([...scope.variables.keys(), '$data', '$parent', ...OUTER_NAMES]),
];
