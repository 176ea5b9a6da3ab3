import ts from 'typescript';

export interface Param {
  name: string;
  isRequired: boolean;
}

/** Where a module keeps its view model, and how the runtime makes one from it. */
export interface ViewModel {
  /** The module's path, without its extension. */
  module: string;
  /** From the module's exports, such as `.default.viewModel`. */
  path: string;
  kind: 'class' | 'factory' | 'instance';
  params: Param[];
  /** Whether it takes params of any other name too. */
  takesAnyParam: boolean;
  /** How many arguments it declares after its params. */
  moreArguments: number;
  isGeneric?: boolean;
}

/** Finds the view model as the default loader does. Undefined if there is none, or if its types do not tell. */
export function findViewModel(program: ts.Program, module: string): ViewModel | undefined {
  const checker = program.getTypeChecker();
  const source = program.getSourceFile(`${module}.ts`);
  const exported = source && checker.getSymbolAtLocation(source);

  function search(type: ts.Type, path: string): ViewModel | undefined {
    const [signature] = type.getConstructSignatures();
    if (signature) return { module, path, kind: 'class', ...paramsOf(signature) };
    for (const name of ['default', 'createViewModel', 'instance', 'viewModel']) {
      const member = type.getProperty(name);
      if (!member || path.endsWith(name)) continue;
      const memberType = checker.getTypeOfSymbol(member);
      const [factory] = memberType.getCallSignatures();
      const inner = `${path}.${name}`;
      if (name === 'instance')
        return { module, path: inner, kind: 'instance', params: [], takesAnyParam: true, moreArguments: 0 };
      if (name === 'createViewModel' && factory) return { module, path: inner, kind: 'factory', ...paramsOf(factory) };
      return search(memberType, inner);
    }
    return undefined;
  }

  function paramsOf(signature: ts.Signature): Omit<ViewModel, 'module' | 'path' | 'kind'> {
    const [first, ...more] = signature.parameters;
    if (!first) return { params: [], takesAnyParam: false, moreArguments: 0 };
    const declared = checker.getTypeOfSymbol(first);
    const type = (checker.getBaseConstraintOfType(declared) ?? declared).getNonNullableType();
    const variants = type.isUnion() ? type.types : [type];
    const names = new Set(variants.flatMap(variant => variant.getProperties().map(({ name }) => name)));
    const requires = (variant: ts.Type, name: string): boolean => {
      const property = variant.getProperty(name);
      return !!property && !checker.isTypeAssignableTo(checker.getUndefinedType(), checker.getTypeOfSymbol(property));
    };
    return {
      params: [...names].map(name => ({ name, isRequired: variants.every(variant => requires(variant, name)) })),
      takesAnyParam: !names.size || variants.some(variant => variant.getStringIndexType()),
      moreArguments: more.length,
      isGeneric: !!signature.typeParameters?.length,
    };
  }

  return exported && search(checker.getTypeOfSymbol(exported), '');
}
