import type { Workload } from '../../page/workload';

/** An effect calls this with what it read, so that contenders can be compared on values and on runs. */
export type Observe = (value: number) => void;

/** Sets a source of the graph to the given number, which differs each time. */
type Write = (value: number) => void;

/** The graphs, each in a library's own terms. A derived value is lazy; an effect runs at every change. */
export interface Graphs {
  /** `count` times a source, its double, and an effect on the double. Returns the sources. */
  triples(count: number, observe: Observe): unknown[];
  /** A source, `length` derived values that each add one to the last, and an effect. */
  chain(length: number, observe: Observe): Write;
  /** One source, and `width` effects that each add their own index to it. */
  fanOut(width: number, observe: Observe): Write;
  /** `width` sources, written in turn, their derived sum, and an effect. */
  fanIn(width: number, observe: Observe): Write;
  /** A derived sum of one of two sets of `width` sources, by whether the number written is odd, and an effect. */
  switching(width: number, observe: Observe): Write;
}

export const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

export function graphWorkload(graphs: Graphs): Workload {
  let runs = 0;
  let checksum = 0;
  let sources: unknown[] = [];

  const observe: Observe = (value) => {
    runs++;
    checksum = (checksum * 31 + value) & 0xffffff;
  };
  const writing = (writes: number, write: Write) => ({
    run(): void {
      for (let value = 1; value <= writes; value++) write(value);
    },
  });

  return {
    operations: {
      create: () => ({ run: () => (sources = graphs.triples(10_000, observe)) }),
      chain: () => writing(500, graphs.chain(100, observe)),
      'fan-out': () => writing(200, graphs.fanOut(500, observe)),
      'fan-in': () => writing(500, graphs.fanIn(500, observe)),
      switch: () => writing(5000, graphs.switching(10, observe)),
    },
    state: () => `${sources.length} sources kept, ${runs} runs, checksum ${checksum}`,
    reset() {
      runs = checksum = 0;
      sources = [];
    },
  };
}
