import type { Scope } from './scope';

/** TypeScript in the making. */
export type Code = string | Mark | Code[];

/** Code that stands for a piece of the template. What the compiler finds outside every mark is of no interest. */
export interface Mark {
  code: Code;
  /** The piece's place in the template, and its text there. */
  offset: number;
  text: string;
  /** For a bare name: where it was looked up. */
  scope?: Scope;
  /** For the key under which a value is passed: who takes it, and what it takes if its type would not tell. */
  taker?: { name: string; wants?: string };
  /** What a binding does with the value, where no type can say which values make sense. */
  use?: Use;
}

export type Use = 'shown' | 'tested';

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
  const write = (code: Code): void => {
    if (typeof code === 'string') {
      text += code;
    } else if (Array.isArray(code)) {
      code.forEach(write);
    } else {
      const start = text.length;
      write(code.code);
      spans.push({ start, end: text.length, mark: code });
    }
  };
  write(root);
  return { text, spans };
}

/** A copy without marks, for code that is repeated only for its type. */
export const plain = (code: Code): string => render(code).text;

/** A block of statements, with the constants that they share. */
export class Block {
  readonly statements: Code[] = [];
  private readonly constants = new Map<string, string>();
  private readonly counter: { next: number };

  constructor(private readonly outer?: Block) {
    this.counter = outer?.counter ?? { next: 1 };
  }

  add(statement: Code): void {
    this.statements.push([statement, ';\n']);
  }

  /** Declares a new constant, and gives its name. */
  declare(value: Code): string {
    const name = `_$${this.counter.next++}`;
    this.add([`const ${name} = `, value]);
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
  open(condition: string): Block {
    const inner = new Block(this);
    this.statements.push([`if (${condition}) {\n`, inner.statements, '}\n']);
    return inner;
  }
}
