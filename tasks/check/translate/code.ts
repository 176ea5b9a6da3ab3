import type { Location } from '../findings';
import type { Scope } from './scope';

/** TypeScript in the making. */
export type Code = string | Mark | Code[];

/** Code that stands for a piece of a template. What the compiler finds outside every mark is of no interest. */
export interface Mark extends Location {
  code: Code;
  /** The piece as the runtime reads it. */
  text: string;
  scope: Scope;
  /** For the whole value of a binding, a param or `{{ }}`. */
  isValue?: boolean;
  /** For a name with no owner before it, which is looked up in `scope`. */
  isBare?: boolean;
  /** For a bare name that is also a key, as in `{ title }`. */
  isShorthand?: boolean;
  /** For the key under which a value is passed: who takes it, and what it takes if its type would not tell. */
  taker?: { name: string; wants?: string };
  /** What a binding does with the value, where no type can say which values make sense. */
  uses?: readonly Use[];
  /** Whether the compiler's complaints about it are beside the point, as they are about half-typed text. */
  isSilent?: boolean;
}

export type Use =
  | 'shown'
  | 'tested'
  /** Called with `$data` as `this`, for its effect. */
  | 'handler'
  /** Called with no object of its own as `this`. */
  | 'callback'
  /** Given what the user enters. */
  | 'written'
  /** The same, where a value that is only read may be meant. */
  | 'maybe-written';

export interface Span {
  start: number;
  end: number;
  mark: Mark;
}

export interface Translation {
  text: string;
  /** Inner ones come before those around them. */
  spans: Span[];
}

export function render(root: Code): Translation {
  const spans: Span[] = [];
  let text = '';
  // Not by recursion, as code nests several times as deep as the markup.
  const pending: Array<Code | Omit<Span, 'end'>> = [root];
  for (let next; (next = pending.pop()) !== undefined;) {
    if (typeof next === 'string') text += next;
    else if (Array.isArray(next)) for (let index = next.length; index--;) pending.push(next[index]);
    else if ('mark' in next) spans.push({ ...next, end: text.length });
    else pending.push({ start: text.length, mark: next }, next.code);
  }
  return { text, spans };
}

/** A copy without marks, for code that is repeated only for its type. */
export const plain = (code: Code): string => render(code).text;

/**
 * A block of statements, with the constants that they share.
 *
 * To narrow a name, the compiler looks back through all that may have run before it. So each statement is a case of
 * its own in a switch, which keeps its siblings out of that search.
 */
export class Block {
  private readonly declarations: Code[] = [];
  private readonly cases: Code[] = [];
  readonly code: Code = [this.declarations, 'switch (0 as any) {\n', this.cases, '}\n'];
  private readonly constants = new Map<string, string>();
  private readonly counter: { next: number };

  constructor(private readonly outer?: Block) {
    this.counter = outer?.counter ?? { next: 1 };
  }

  add(statement: Code): void {
    this.cases.push(['case 0: ', statement, '; break;\n']);
  }

  /** Declares a new constant, and gives its name. */
  declare(value: Code): string {
    const name = `_$${this.counter.next++}`;
    this.declarations.push([`const ${name} = `, value, ';\n']);
    this.constants.set(plain(value), name);
    return name;
  }

  /** The constant that this block or one around it has declared with this value. */
  find(value: string): string | undefined {
    return this.constants.get(value) ?? this.outer?.find(value);
  }

  constant(value: string): string {
    return this.find(value) ?? this.declare(value);
  }

  /** Opens a block in which the compiler knows that `condition` holds. */
  open(condition?: string): Block {
    const inner = new Block(this);
    this.add([condition ? `if (${condition}) {\n` : '{\n', inner.code, '}']);
    return inner;
  }
}
