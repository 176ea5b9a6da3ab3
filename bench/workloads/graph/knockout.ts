import ko from 'knockout';
import { offer } from '../../page/probe';
import { graphWorkload, range } from './operations';

function sum(values: (() => number)[]): number {
  let total = 0;
  for (const value of values) total += value();
  return total;
}

offer(
  graphWorkload({
    triples(count, observe) {
      const sources = [];
      for (let index = 0; index < count; index++) {
        const source = ko.observable(index);
        const double = ko.pureComputed(() => source() * 2);
        ko.computed(() => observe(double()));
        sources.push(source);
      }
      return sources;
    },

    chain(length, observe) {
      const source = ko.observable(0);
      const last = range(length).reduce<() => number>((previous) => ko.pureComputed(() => previous() + 1), source);
      ko.computed(() => observe(last()));
      return (value) => source(value);
    },

    fanOut(width, observe) {
      const source = ko.observable(0);
      for (const index of range(width)) ko.computed(() => observe(source() + index));
      return (value) => source(value);
    },

    fanIn(width, observe) {
      const sources = range(width).map(() => ko.observable(0));
      const total = ko.pureComputed(() => sum(sources));
      ko.computed(() => observe(total()));
      return (value) => sources[value % width](value);
    },

    switching(width, observe) {
      const choice = ko.observable(0);
      const odd = range(width).map((index) => ko.observable(index));
      const even = range(width).map((index) => ko.observable(index * 2));
      const total = ko.pureComputed(() => sum(choice() % 2 ? odd : even));
      ko.computed(() => observe(total()));
      return (value) => choice(value);
    },
  }),
);
