import fc from 'fast-check'
import { createRandom, rounds } from './numbers'

/** Runs `test` with many seeded sources of random numbers. A failure names its seed. */
export function forAll(test, runs = 200) {
  fc.assert(
    fc.property(fc.noBias(fc.nat()), (seed) => void test(createRandom(seed))),
    { seed: 1, numRuns: rounds(runs) },
  )
}
