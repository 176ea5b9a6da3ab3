import type { Location, Range } from './findings';
import type { Mark, Span, Translation } from './translate/code';
import { contextNames, UNTYPED } from './translate/scope';

/** Where a place in a template stands in a translation. */
export interface Counterpart {
  /** The translation's module, for the language service. */
  file: string;
  offset: number;
  /** The smallest piece of the template at that place: a name, as a rule. Empty text if it is yet to be typed. */
  piece: Range & { text: string };
  /** If it is a bare name, the context's own names there. The language service completes those of the data. */
  contextNames?: string[];
  /** If it is a name that `as`, `let` or a slot gives, where that is. */
  declaration?: Location;
  /** False in markup whose data has no type, as where a named template is defined. */
  isTyped: boolean;
}

export interface Origin extends Location {
  /** Whether it is a name that is also a key, as in `{ title }`. */
  isShorthand?: boolean;
}

/** Maps places between one translation and the templates that it stands for. */
export class PositionMap {
  private readonly spans: Span[];

  constructor(
    private readonly module: string,
    private readonly translation: Translation,
  ) {
    // The key under which a value is passed repeats the value's place.
    this.spans = translation.spans.filter(({ mark }) => !mark.taker);
  }

  /** One for each time that the markup is checked, as a named template is at each use. */
  toTranslation(file: string, offset: number): Counterpart[] {
    const around = this.spans.filter(({ mark }) => mark.file === file && mark.start <= offset && offset <= mark.end);
    const size = ({ mark }: Span): number => mark.end - mark.start + (this.isName(mark) ? 0 : 0.5);
    const pieces = around.filter(
      (span) => span.mark.text || typeof span.mark.code !== 'string' || !span.mark.code.startsWith('('),
    );
    const smallest = Math.min(...pieces.map(size));
    // A mark around a lone name, as that of `{ title }`, has the same size, and comes after it.
    return pieces
      .filter((span, index) => size(span) === smallest && !(index && span.start <= pieces[index - 1].start))
      .map((span) => {
        const { start, end, text, scope, isBare } = span.mark;
        const fromEnd = text ? end - offset : 0;
        return {
          file: this.module,
          offset: this.endsWithText(span) ? span.end - fromEnd : Math.max(span.start, span.end - 1),
          piece: { start, end, text },
          ...(isBare && { contextNames: contextNames(scope), declaration: scope.declarations?.get(text) }),
          isTyped: scope.data !== UNTYPED,
        };
      });
  }

  /** Undefined for code that only supports the translation. */
  toTemplate({ start, end }: Range): Origin | undefined {
    const span = this.spans.find((one) => one.start <= start && end <= one.end);
    if (!span || (span.mark.isSilent && !span.mark.text)) return undefined;
    const { file, isShorthand, text } = span.mark;
    const isWhole = start === span.start && end === span.end;
    if (isWhole) return { file, start: span.mark.start, end: span.mark.end, isShorthand };
    if (!this.endsWithText(span) || start < span.end - text.length) return undefined;
    return { file, start: span.mark.end - (span.end - start), end: span.mark.end - (span.end - end), isShorthand };
  }

  usesOf({ file, start }: Location): Origin[] {
    return this.spans.flatMap(({ mark }) => {
      const declaration = mark.isBare ? mark.scope.declarations?.get(mark.text) : undefined;
      if (declaration?.file !== file || declaration.start !== start) return [];
      return { file: mark.file, start: mark.start, end: mark.end, isShorthand: mark.isShorthand };
    });
  }

  private isName({ text }: Mark): boolean {
    return /^[\p{ID_Continue}$]*$/u.test(text);
  }

  /** A bare name gets its owner before it, and most other pieces are copied as they are. */
  private endsWithText({ end, mark }: Span): boolean {
    return this.translation.text.endsWith(mark.text, end);
  }
}
