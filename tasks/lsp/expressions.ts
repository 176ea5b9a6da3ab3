/** From a place in a template's expression to the compiler's view of it. */
import ts from 'typescript';
import type { Checker } from '../check/checker';
import type { Location } from '../check/findings';
import type { Counterpart, Origin } from '../check/position-map';
import type { Cursor } from './session';

export const NAME_CHARACTER = /[\p{ID_Continue}$]/u;

export const isName = (text: string): boolean => /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);

/** The places in the translations of the name at the cursor. Markup that is shown in several contexts has several. */
export const namesAt = ({ checker, file, offset }: Cursor): Counterpart[] =>
  checker.toTranslations(file, offset).filter(({ piece }) => isName(piece.text));

/** Whether it is `$parent`, an alias or the like, which the translation has no member for. */
export const isContextName = ({ contextNames, piece }: Counterpart): boolean =>
  contextNames?.includes(piece.text) ?? /^\$(data|parent|root|index|component|rawData|parentContext)$/.test(piece.text);

/** The innermost node of a translation at a place, with the compiler that knows its type. */
export function nodeAt(checker: Checker, { file, offset }: Counterpart): { node: ts.Node; types: ts.TypeChecker } {
  const program = checker.languageService.getProgram()!;
  const descend = (node: ts.Node): ts.Node =>
    node.forEachChild((child) => (child.getStart() <= offset && offset <= child.end ? descend(child) : undefined)) ??
    node;
  return { node: descend(program.getSourceFile(file)!), types: program.getTypeChecker() };
}

/** Undefined if it lies in code that only the translation has. */
export const originOf = (checker: Checker, { fileName, textSpan }: ts.DocumentSpan): Origin | undefined =>
  checker.toSource({ file: fileName, start: textSpan.start, end: ts.textSpanEnd(textSpan) });

export const keyOf = ({ file, start }: Location): string => `${start} ${file}`;

export const distinct = <Item extends Location>(locations: Item[]): Item[] => [
  ...new Map(locations.map((location) => [keyOf(location), location])).values(),
];
