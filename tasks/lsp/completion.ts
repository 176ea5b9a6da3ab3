import ts from 'typescript';
import { type CompletionItem, CompletionItemKind } from 'vscode-languageserver';
import type { Checker } from '../check/checker';
import type { Range } from '../check/findings';
import type { Counterpart } from '../check/position-map';
import type { BindingPlace } from './binding-place';
import { choicesAt } from './choices';
import { isName, NAME_CHARACTER, namesAt, nodeAt } from './expressions';
import { wordAt } from './markup-place';
import type { Name } from './names';
import { type Place, placeAt } from './place';
import { type Cursor, toRange } from './session';

/** Those with a lower rank are listed first. */
type Candidate = Omit<Name, 'locations'> & { rank?: number };

export function complete(cursor: Cursor): CompletionItem[] {
  const { checker, file, text, markup, offset, isOpen } = cursor;
  const choices = choicesAt(cursor);
  if (choices) return toItems(cursor, choices.names, choices.range);

  const place = placeAt(markup, offset);
  const code = place?.code;
  if (!code) return [];
  const range = wordAt(text, offset, NAME_CHARACTER);
  const isTranslated = code.stringStart !== undefined || (range.start < range.end && namesAt(cursor).length > 0);
  if (isTranslated) return toItems(cursor, inExpression(cursor, code), range);

  // The translation has no name here, as in `save(` or in a string that swallows what follows. So for a moment the
  // text has one, and ends there as it should.
  const ending = code.closers + endingOf(place);
  checker.setText(file, `${text.slice(0, offset)}x${ending}${text.slice(range.end)}`);
  let candidates: Candidate[];
  try {
    candidates = inExpression(cursor, code);
  } finally {
    checker.setText(file, isOpen ? text : undefined);
  }
  return toItems(cursor, candidates, range);
}

/** Whether the space before the cursor is one after which a binding or a value begins, as in `<!-- ko if: `. */
export const startsEntry = ({ text, offset }: Cursor): boolean =>
  /(\bko|[:,{]) $/.test(text.slice(Math.max(0, offset - 4), offset));

/** What ends the braces, the comment or the tag that holds the code. */
function endingOf({ markup, code }: Place): string {
  const braces = code?.kind === 'expression' ? ' }}' : '';
  return braces + (markup.kind === 'attribute' ? `${markup.quote}>` : markup.kind === 'comment' ? ' -->' : '');
}

function inExpression({ checker, file, offset }: Cursor, { earlierKeys, stringStart }: BindingPlace): Candidate[] {
  const [counterpart] = checker.toTranslations(file, offset);
  if (!counterpart) return [];
  if (earlierKeys) return optionKeys(checker, counterpart).filter(({ label }) => !earlierKeys.includes(label));
  const isInString = stringStart !== undefined;
  if (isInString || !counterpart.contextNames) return members(checker, counterpart, isInString);
  return [...localNames(checker, counterpart), ...contextNames(counterpart), ...members(checker, counterpart, false)];
}

/** Of two that have one name, the first hides the second. */
function toItems({ checker, file }: Cursor, candidates: Candidate[], range: Range): CompletionItem[] {
  const items = new Map<string, CompletionItem>();
  for (const { label, kind, detail, documentation, insert = label, rank = 0 } of candidates) {
    if (items.has(label)) continue;
    items.set(label, {
      label,
      kind,
      detail,
      documentation: documentation || undefined,
      sortText: `${rank}${label}`,
      textEdit: { range: toRange(checker, file, range), newText: insert },
    });
  }
  return [...items.values()];
}

/** What follows a dot, the data's members for a bare name, or the values that a string may have. */
function members(checker: Checker, counterpart: Counterpart, isInString: boolean): Candidate[] {
  const { file, offset } = counterpart;
  // Without insert texts the compiler offers nothing on a value that may be null.
  const options = { includeSymbol: true, includeCompletionsWithInsertText: true };
  const found = checker.languageService.getCompletionsAtPosition(file, offset, options);
  if (!found || !(found.isMemberCompletion || isInString)) return [];
  const { types } = nodeAt(checker, counterpart);
  return found.entries
    .filter(({ name, kind }) => kind !== ts.ScriptElementKind.warning && (isInString || isName(name)))
    .map(({ name, symbol }) => (symbol ? describe(types, symbol) : { label: name, kind: CompletionItemKind.Value }));
}

/** The parameters and variables of a function that is written in the binding. */
function localNames(checker: Checker, counterpart: Counterpart): Candidate[] {
  const { node, types } = nodeAt(checker, counterpart);
  const isLocal = ({ name, valueDeclaration }: ts.Symbol): boolean =>
    !name.startsWith('_$') && valueDeclaration?.getSourceFile() === node.getSourceFile();
  return types
    .getSymbolsInScope(node, ts.SymbolFlags.Variable)
    .filter(isLocal)
    .map((symbol) => ({ ...describe(types, symbol), kind: CompletionItemKind.Variable }));
}

function contextNames({ contextNames: names = [] }: Counterpart): Candidate[] {
  return names.map((label) => ({ label, kind: CompletionItemKind.Variable, rank: label.startsWith('$') ? 1 : 0 }));
}

/** The keys that a binding or param takes in an object literal, as `foreach` takes `as`. */
function optionKeys(checker: Checker, counterpart: Counterpart): Candidate[] {
  const { node, types } = nodeAt(checker, counterpart);
  const literal = ts.findAncestor(node, ts.isObjectLiteralExpression);
  const wanted = literal && types.getContextualType(literal);
  if (!wanted) return [];
  const isOptions = (type: ts.Type): boolean =>
    !!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) &&
    !type.getCallSignatures().length &&
    !types.isArrayLikeType(type);
  return (wanted.isUnion() ? wanted.types : [wanted])
    .filter(isOptions)
    .flatMap((type) => type.getProperties())
    .map((symbol) => describe(types, symbol));
}

function describe(types: ts.TypeChecker, symbol: ts.Symbol): Candidate {
  // An observable is a function too, and `apply` or `caller` is seldom what is wanted of it.
  const owner = symbol.valueDeclaration?.parent;
  const isOfAllFunctions = !!owner && ts.isInterfaceDeclaration(owner) && /^(Callable)?Function$/.test(owner.name.text);
  return {
    label: symbol.name,
    kind: symbol.flags & ts.SymbolFlags.Method ? CompletionItemKind.Method : CompletionItemKind.Field,
    detail: types.typeToString(types.getTypeOfSymbol(symbol)),
    documentation: ts.displayPartsToString(symbol.getDocumentationComment(types)),
    rank: isOfAllFunctions ? 2 : 0,
  };
}
