/** A binding as errors and traces name it. */
export interface Labelled {
  readonly name: string;
  readonly text?: string;
}

/** Says on an error which binding it came from. The innermost one wins. */
export function attachBinding(error: unknown, node: Node, { name, text = '' }: Labelled): void {
  if (error instanceof Error && !('binding' in error))
    Reflect.defineProperty(error, 'binding', { value: { node, name, text } });
}
