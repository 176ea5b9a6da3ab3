interface Source<T> {
  subscribe(callback: (value: T) => void, target: null, event: string): unknown;
}

/** A list that grows by each value that the source announces. */
export function record<T>(source: Source<T>, event = 'change'): T[] {
  const values: T[] = [];
  source.subscribe((value) => values.push(value), null, event);
  return values;
}
