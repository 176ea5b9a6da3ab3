import { computed, effect, type ReadonlySignal, signal } from '@preact/signals-core';
import { offer } from '../page/probe';
import { graphWorkload, range } from '../workloads/graph/operations';

function sum(signals: ReadonlySignal<number>[]): number {
  let total = 0;
  for (const { value } of signals) total += value;
  return total;
}

offer(
  graphWorkload({
    triples(count, observe) {
      const sources = [];
      for (let index = 0; index < count; index++) {
        const source = signal(index);
        const double = computed(() => source.value * 2);
        effect(() => observe(double.value));
        sources.push(source);
      }
      return sources;
    },

    chain(length, observe) {
      const source = signal(0);
      const last = range(length).reduce<ReadonlySignal<number>>((link) => computed(() => link.value + 1), source);
      effect(() => observe(last.value));
      return (value) => (source.value = value);
    },

    fanOut(width, observe) {
      const source = signal(0);
      for (const index of range(width)) effect(() => observe(source.value + index));
      return (value) => (source.value = value);
    },

    fanIn(width, observe) {
      const sources = range(width).map(() => signal(0));
      const total = computed(() => sum(sources));
      effect(() => observe(total.value));
      return (value) => (sources[value % width].value = value);
    },

    switching(width, observe) {
      const choice = signal(0);
      const odd = range(width).map((index) => signal(index));
      const even = range(width).map((index) => signal(index * 2));
      const total = computed(() => sum(choice.value % 2 ? odd : even));
      effect(() => observe(total.value));
      return (value) => (choice.value = value);
    },
  }),
);
