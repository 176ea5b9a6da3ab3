import fc from 'fast-check';

const { __karma__: karma, process } = globalThis as {
  __karma__?: { config: { seed?: string } };
  process?: { env: { TEST_SEED?: string } };
};
const chosen = karma?.config.seed ?? process?.env.TEST_SEED ?? '1848';
if (!/^-?\d+$/.test(chosen)) throw new Error(`TEST_SEED must be a whole number, not "${chosen}".`);

/** The seed of every random test. Give it to `fc.assert`, which prints it when the test fails. */
export const seed = Number(chosen);

/** Holds a property over seeded random inputs. A failure shows the seed, the smallest input found, and its error. */
export function forAll<T>(inputs: fc.Arbitrary<T>, numRuns: number, check: (input: T) => void): void {
  fc.assert(fc.property(inputs, check), { seed, numRuns, includeErrorInReport: true });
}

/** As `forAll`, for a check that waits. */
export function forAllAsync<T>(
  inputs: fc.Arbitrary<T>,
  numRuns: number,
  check: (input: T) => Promise<void>,
): Promise<void> {
  return fc.assert(fc.asyncProperty(inputs, check), { seed, numRuns, includeErrorInReport: true });
}
