import ts from 'typescript';

export const variantsOf = (type: ts.Type): readonly ts.Type[] => (type.isUnion() ? type.types : [type]);

export const isNothing = (type: ts.Type): boolean =>
  !!(type.flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined | ts.TypeFlags.Void));

export const isUntyped = (type: ts.Type): boolean => !!(type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown));

export const isTextOrNumber = (type: ts.Type): boolean =>
  !!(type.flags & (ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike));

export const isFunction = (type: ts.Type): boolean => type.getCallSignatures().length > 0;

export const isObservable = (type: ts.Type): boolean => isFunction(type) && !!type.getProperty('subscribe');

/** What a binding is left with after unwrapping a value of this type. */
export function unwrappedVariants(type: ts.Type): readonly ts.Type[] {
  return variantsOf(type).flatMap((variant) => {
    const read = isObservable(variant) && variant.getCallSignatures().find(({ parameters }) => !parameters.length);
    return read ? variantsOf(read.getReturnType()) : variant;
  });
}

export const memberNames = (checker: ts.TypeChecker, type: ts.Type): string[] =>
  checker.getPropertiesOfType(checker.getApparentType(type.getNonNullableType())).map(({ name }) => name);
