import ts from 'typescript';
import { type Hover, MarkupKind } from 'vscode-languageserver';
import type { Range } from '../check/findings';
import { EXPORTED } from '../check/javascript/amd';
import { choicesAt } from './choices';
import { isContextName, namesAt, nodeAt } from './expressions';
import { type Cursor, toRange } from './session';

export function hover(cursor: Cursor): Hover | undefined {
  const { checker } = cursor;
  const { current, range } = choicesAt(cursor) ?? {};
  if (current) return toHover(cursor, range!, current.detail ?? current.label, current.documentation);

  const [name] = namesAt(cursor);
  if (!name) return undefined;
  if (isContextName(name)) {
    const { node, types } = nodeAt(checker, name);
    return toHover(cursor, name.piece, `${name.piece.text}: ${types.typeToString(types.getTypeAtLocation(node))}`);
  }
  const info = checker.languageService.getQuickInfoAtPosition(name.file, name.offset);
  if (!info) return undefined;
  return toHover(
    cursor,
    name.piece,
    ts.displayPartsToString(info.displayParts),
    ts.displayPartsToString(info.documentation),
  );
}

function toHover({ checker, file }: Cursor, range: Range, code: string, documentation?: string): Hover {
  const block = [
    '```' + (code.startsWith('<') ? 'html' : 'typescript'),
    code.replaceAll(EXPORTED, 'default'),
    '```',
  ].join('\n');
  return {
    contents: { kind: MarkupKind.Markdown, value: documentation ? `${block}\n\n${documentation}` : block },
    range: toRange(checker, file, range),
  };
}
