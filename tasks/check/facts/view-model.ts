import ts from 'typescript';
import { forEachNode } from '../../syntax/typescript-tree';
import { moduleOf, originOf } from '../compiler';
import { isInJavaScript } from '../javascript';
import { stemOf } from '../workspace';
import { isConstructor, moduleType, type Named, type TypeNames } from './type-names';

export interface Param {
  name: string;
  isRequired: boolean;
  symbol: ts.Symbol;
}

/** What the runtime makes a view model from: a class, a factory, or the instance itself. */
export interface ViewModel extends Named {
  kind: 'class' | 'factory' | 'instance';
  /** Undefined if it is not made from a component's params, and in JavaScript, which does not declare them. */
  signature?: {
    params: Param[];
    /** Whether it takes params of any other name too. */
    takesAnyParam: boolean;
    /** How many arguments it declares after its params. */
    moreArguments: number;
    isGeneric: boolean;
  };
}

export const instance = (value: Named | undefined): ViewModel | undefined => value && { ...value, kind: 'instance' };

/** Finds the view models in a program. Each answer is undefined if there is none, or if the types do not tell. */
export class ViewModels {
  private readonly checker: ts.TypeChecker;

  constructor(
    private readonly program: ts.Program,
    private readonly names: TypeNames,
    private readonly checksNulls: boolean,
  ) {
    this.checker = program.getTypeChecker();
  }

  /** In a class, a component's configuration or a module, as the default loader finds it. */
  inValue({ type, code }: Named, depth = 0): ViewModel | undefined {
    const [constructor] = type.getConstructSignatures();
    if (constructor) return { type, code, kind: 'class', signature: this.describe(constructor) };
    // A function that is called with `new` gives the object that it returns.
    const [call] = type.getCallSignatures();
    if (call) return call.getReturnType().flags & ts.TypeFlags.Object ? this.factory({ type, code }) : undefined;

    const name = ['default', 'createViewModel', 'instance', 'viewModel'].find((key) => type.getProperty(key));
    if (!name || depth > 3) return undefined;
    const member = { type: this.checker.getTypeOfSymbol(type.getProperty(name)!), code: `(${code})['${name}']` };
    if (name === 'instance') return instance(member);
    return name === 'createViewModel' ? this.factory(member) : this.inValue(member, depth + 1);
  }

  /** What a module exports. Undefined if the file is no module. */
  exportsOf(file: string): Named | undefined {
    const module = this.moduleOf(file);
    const assigned = module?.exports?.get(ts.InternalSymbolName.ExportEquals);
    return module && { type: this.checker.getTypeOfSymbol(assigned ?? module), code: moduleType(file) };
  }

  /** In a module, as the default loader finds it, or else by the names of what its file holds. */
  inFile(file: string, stem = stemOf(file)): ViewModel | undefined {
    const exported = this.exportsOf(file);
    const loaded = exported && this.inValue(exported);
    if (loaded) return loaded;

    const values = this.exportedValues(file);
    const isClass = ({ type }: Named): boolean => type.getConstructSignatures().length > 0;
    const classes = new Map([...values].filter(([, value]) => isClass(value)));
    const objects = [...values].filter(([name]) => /^(default|export=|viewModel|vm)$/.test(name));
    const found =
      pick(classes, stem, !objects.length) ??
      objects.map(([, value]) => value).find(({ type }) => isViewModelObject(type)) ??
      (classes.size ? undefined : this.unexportedClass(file, stem));
    // How the app makes it is not known, and so neither are its params.
    return found && { ...found, kind: isClass(found) ? 'class' : 'instance' };
  }

  /** The members of a module that are values, by name. */
  exportedValues(file: string): Map<string, Named> {
    const exported = this.exportsOf(file);
    if (!exported) return new Map();
    if (this.moduleOf(file)!.exports?.has(ts.InternalSymbolName.ExportEquals)) return new Map([['export=', exported]]);
    return new Map(
      exported.type.getProperties().map((symbol) => {
        const type = this.checker.getTypeOfSymbol(originOf(this.checker, symbol)!);
        return [symbol.name, { type, code: `(${exported.code})[${JSON.stringify(symbol.name)}]` }];
      }),
    );
  }

  /** For a class that something other than the default loader makes. */
  ofClass(declaration: ts.NamedDeclaration): ViewModel | undefined {
    const file = declaration.getSourceFile().fileName;
    const named = declaration.name ? this.names.ofDeclaration(declaration) : this.exportedValues(file).get('default');
    return named && { ...named, kind: 'class' };
  }

  private unexportedClass(file: string, stem: string): Named | undefined {
    const source = this.program.getSourceFile(file);
    if (!source) return undefined;
    const classes = new Map<string, ts.NamedDeclaration>();
    forEachNode(source, (node) => {
      const name = (isConstructor(node) || ts.isVariableDeclaration(node)) && node.name;
      const value = ts.isVariableDeclaration(node) ? node.initializer : node;
      if (!name || !value || !(isConstructor(value) || ts.isFunctionExpression(value))) return;
      if (this.checker.getTypeAtLocation(name).getConstructSignatures().length || ts.isClassLike(node))
        classes.set(name.getText(), node);
    });
    const found = pick(classes, stem, !ts.isExternalModule(source));
    return (
      found &&
      (ts.isVariableDeclaration(found)
        ? this.names.ofValue(found.name as ts.Identifier)
        : this.names.ofDeclaration(found))
    );
  }

  private moduleOf(file: string): ts.Symbol | undefined {
    const source = this.program.getSourceFile(file);
    return source && moduleOf(source);
  }

  private factory({ type, code }: Named): ViewModel | undefined {
    const [call] = type.getCallSignatures();
    return call && { type, code, kind: 'factory', signature: this.describe(call) };
  }

  private describe(signature: ts.Signature): ViewModel['signature'] {
    const { checker } = this;
    if (
      isInJavaScript(
        signature.declaration ?? this.checker.getReturnTypeOfSignature(signature).getSymbol()?.valueDeclaration,
      )
    )
      return undefined;
    const [first, ...more] = signature.parameters;
    const isGeneric = !!signature.typeParameters?.length;
    if (!first) return { params: [], takesAnyParam: false, moreArguments: 0, isGeneric };
    const declared = checker.getTypeOfSymbol(first);
    const type = (checker.getBaseConstraintOfType(declared) ?? declared).getNonNullableType();
    const variants = type.isUnion() ? type.types : [type];
    const symbols = new Map(
      variants.flatMap((variant) => variant.getProperties().map((one) => [one.name, one] as const)),
    );
    const requires = (variant: ts.Type, name: string): boolean => {
      const property = variant.getProperty(name);
      if (!property || property.flags & ts.SymbolFlags.Optional) return false;
      const wanted = checker.getTypeOfSymbol(property);
      return this.checksNulls
        ? !checker.isTypeAssignableTo(checker.getUndefinedType(), wanted)
        : !(wanted.flags & ts.TypeFlags.Any);
    };
    return {
      params: [...symbols].map(([name, symbol]) => ({
        name,
        symbol,
        isRequired: variants.every((variant) => requires(variant, name)),
      })),
      takesAnyParam: !symbols.size || variants.some((variant) => variant.getStringIndexType()),
      moreArguments: more.length,
      isGeneric,
    };
  }
}

/** An object that is no component's configuration. */
const isViewModelObject = (type: ts.Type): boolean =>
  !!(type.flags & ts.TypeFlags.Object) &&
  !type.getCallSignatures().length &&
  !['template', 'viewModel', 'require'].some((name) => type.getProperty(name));

/** The class that is named after its file, or that alone is called a view model, or else the only one. */
function pick<Class>(classes: Map<string, Class>, stem: string, takesAnyName: boolean): Class | undefined {
  const plain = (name: string): string => name.toLowerCase().replace(/[^a-z0-9]/g, '');
  const names = [...classes.keys()];
  const only = (found: string[]): string | undefined => (found.length === 1 ? found[0] : undefined);
  const name =
    ['viewmodel', 'vm', 'component', 'page', '', 'model']
      .map((suffix) => names.find((one) => plain(one) === plain(stem) + suffix))
      .find(Boolean) ??
    only(names.filter((one) => /ViewModel$|V[Mm]$/.test(one))) ??
    (takesAnyName ? only(names) : undefined);
  return name === undefined ? undefined : classes.get(name);
}
